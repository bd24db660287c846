#include "core/media/keypunch.h"

#include <QTest>
#include <random>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/hopper.h"
#include "core/media/text_deck.h"

using namespace multidrop;

namespace {

const std::string binaryCard = "~raw4400777742000077\n";

Keypunch holding(const std::string& text, std::string_view drum = "JCL") {
    return {text.empty() ? Deck{} : readDeck({"deck", asBytes(text)}).deck, CodePage::ibm037(),
            *std::ranges::find(drumCards, drum, &DrumCard::name)};
}

QString textOf(const Deck& deck) {
    std::string text;
    for (std::size_t i = 0; i < deck.size(); ++i)
        text += writeCard(deck[i], CodePage::ibm037()) + "\n";
    return QString::fromStdString(text);
}

QString textOf(const Keypunch& keypunch) {
    return textOf(keypunch.draft().deck());
}

void keyIn(Keypunch& keypunch, std::u32string_view keys) {
    for (const char32_t key : keys) {
        if (key == U'\t') {
            keypunch.skip();
        } else if (key == U'\n') {
            keypunch.release();
        } else {
            keypunch.key({&key, 1});
        }
    }
}

QString numbered(const QString& text, const QString& number) {
    return text.leftJustified(72) + number + "\n";
}

void pressAnyKey(Keypunch& keypunch, std::mt19937& random) {
    switch (random() % 13) {
    case 0: return keypunch.key(U"x");
    case 1: return keypunch.release();
    case 2: return keypunch.backspace();
    case 3: return keypunch.erase();
    case 4: return keypunch.duplicate(random() % 2 == 0);
    case 5: return keypunch.duplicateCards();
    case 6: return keypunch.paste(random() % 2 == 0 ? "P" : "Q\nR\n");
    case 7: return keypunch.undo();
    case 8: return keypunch.redo();
    case 9: keypunch.number({}); return;
    case 10: keypunch.inserting = !keypunch.inserting; return;
    default: return keypunch.moveTo({random() % 8, random() % 5}, random() % 4 == 0);
    }
}

}  // namespace

class KeypunchTest : public QObject {
    Q_OBJECT

private slots:
    void eachDrumSkipsToItsLanguagesColumns() {
        const auto keyed = [](std::string_view drum, std::u32string_view keys) {
            Keypunch keypunch = holding("", drum);
            keyIn(keypunch, keys);
            return textOf(keypunch);
        };
        QCOMPARE(keyed("JCL", U"//a\tjob\t1\tx\n//\n"),
                 QString("//A        JOB 1").leftJustified(71) + "X\n//\n");
        QCOMPARE(keyed("FORTRAN", U"10\t\ty=1\n\t1+2"), "10    Y=1\n     1+2\n");
        QCOMPARE(keyed("COBOL", U"\t*\n\tstop run."), "      *\n           STOP RUN.\n");
        QCOMPARE(keyed("Assembler", U"go\tbr\t14"), "GO       BR    14\n");
    }

    void dupCopiesAColumnOrAFieldFromTheCardBefore() {
        Keypunch keypunch = holding("");
        QVERIFY_THROWS_EXCEPTION(Error, keypunch.duplicate());
        keyIn(keypunch, U"//SYSIN\tDD\t*\n");
        keypunch.duplicate(true);
        for (int i = 0; i < 3; ++i) keypunch.duplicate();
        keyIn(keypunch, U"UT1\t");
        keypunch.duplicate(true);
        keyIn(keypunch, U"DUMMY");
        QCOMPARE(textOf(keypunch), "//SYSIN    DD  *\n//SYSUT1   DD  DUMMY\n");
    }

    void insertingAndDeletingLeaveTheSequenceFieldInPlace() {
        Keypunch keypunch = holding(numbered("AC", "00000010").toStdString());
        keypunch.inserting = true;
        keypunch.moveTo({0, 1});
        keyIn(keypunch, U"BB");
        QCOMPARE(textOf(keypunch), numbered("ABBC", "00000010"));
        keypunch.backspace();
        keypunch.erase();
        QCOMPARE(textOf(keypunch), numbered("AB", "00000010"));
        keypunch.undo();
        QCOMPARE(textOf(keypunch), numbered("AC", "00000010"));
        QCOMPARE(keypunch.version(), 0U);
    }

    void numberingReplacesOnlyNumbers() {
        const QString remark = numbered("C", "A REMARK");
        Keypunch keypunch = holding(("A\n" + numbered("B", "OLD00900") + remark).toStdString() +
                                    binaryCard + "D\n");
        QCOMPARE(keypunch.number({U"PAY", 10, 5}), 2U);
        QCOMPARE(textOf(keypunch), numbered("A", "PAY00010") + numbered("B", "PAY00015") + remark +
                                       binaryCard.c_str() + numbered("D", "PAY00020"));
        QVERIFY_THROWS_EXCEPTION(Error, keypunch.number({U"PAYROLL", 5, 5}));
        Keypunch cobol = holding("//GO EXEC COBUCG\n       STOP RUN.\n", "COBOL");
        QCOMPARE(cobol.number({}), 1U);
        QCOMPARE(textOf(cobol), "//GO EXEC COBUCG\n000010 STOP RUN.\n");
    }

    void whatCannotBePunchedIsKeptAndFound() {
        Keypunch keypunch = holding("");
        keypunch.paste("a\tb\r\n5 €\r\n" + std::string(81, 'X') + "\r\nA\u00A0B\r\n");
        QVERIFY(keypunch.draft().line(0) == U"a       b");
        QVERIFY(keypunch.findFault() == (Keypunch::Place{1, 2}));
        QVERIFY(keypunch.findFault(2) == (Keypunch::Place{2, 80}));
        QVERIFY(keypunch.findFault(3) == (Keypunch::Place{3, 1}));
        keypunch.undo();
        QVERIFY(!keypunch.findFault());
        QVERIFY_THROWS_EXCEPTION(Error, keypunch.paste(std::string(DeckDraft::maxCards, '\n')));
        QVERIFY_THROWS_EXCEPTION(Error, keypunch.paste(std::string(1001, 'X') + "\n"));
        QCOMPARE(keypunch.draft().size(), 1U);
    }

    void aCardThatIsNotTextIsOnlyMovedWhole() {
        Keypunch keypunch = holding(binaryCard + "A\n");
        keypunch.moveTo({0, 1});
        QVERIFY_THROWS_EXCEPTION(Error, keypunch.key(U"X"));
        QVERIFY_THROWS_EXCEPTION(Error, keypunch.backspace());
        QVERIFY_THROWS_EXCEPTION(Error, keypunch.erase());
        QVERIFY_THROWS_EXCEPTION(Error, keypunch.paste("X"));
        const std::string cut = keypunch.selectedText();
        keypunch.removeCards();
        keypunch.moveTo({0, 1});
        keypunch.paste(cut);
        QCOMPARE(textOf(keypunch), QString::fromStdString("A\n" + binaryCard));
    }

    void anyKeysGiveTheHopperWhatIsShownAndCanBeUndone() {
        const std::string start = "ONE\n" + binaryCard + "\nFOUR\n" + binaryCard + "SIX\n";
        std::mt19937 random(29);
        for (int round = 0; round < 200; ++round) {
            Keypunch keypunch = holding(start);
            for (int key = 0; key < 25; ++key) {
                try {
                    pressAnyKey(keypunch, random);
                } catch (const Error&) {
                    continue;
                }
            }
            Hopper hopper("Reader");
            hopper.load("deck", asBytes(start));
            hopper.apply({.splices = keypunch.draft().splices()});
            QCOMPARE(textOf(hopper.deck()), textOf(keypunch));
            QVERIFY(!textOf(keypunch).remove(binaryCard.c_str()).contains('~'));
            while (keypunch.canUndo()) keypunch.undo();
            QCOMPARE(textOf(keypunch), start.c_str());
            QVERIFY(keypunch.draft().splices().empty());
        }
    }
};

QTEST_APPLESS_MAIN(KeypunchTest)
#include "keypunch_test.moc"
