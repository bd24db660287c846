#include <QSpinBox>
#include <QTemporaryDir>
#include <QTest>

#include "core/storage/files.h"
#include "tests/support/cards.h"
#include "tests/support/dialogs.h"
#include "ui/cards/hopper_view.h"
#include "ui/cards/stacker_view.h"

using namespace multidrop;
using namespace multidrop::test;
using hollerith::holes;

namespace {

constexpr int patience = 60'000;

QString caption(const DeckView& view) {
    for (const QWidget* child : view.findChildren<QWidget*>()) {
        if (child->accessibleName() == "Cards") return child->accessibleDescription();
    }
    return {};
}

std::function<void(QDialog&)> punching(const QString& text) {
    return [text](QDialog& dialog) {
        QTest::keyClicks(dialog.findChild<QLineEdit*>(), text);
        click(dialog, "Punch");
    };
}

}  // namespace

class CardViewTest : public QObject {
    Q_OBJECT

private slots:
    void holesAreWhereARealCardHasThem() {
        Card card;
        card.columns.front() = holes(12, 1);
        card.columns.back() = holes(9);
        const QImage picture = CardPainter(CodePage::ibm037()).picture(card, 737.5, 2);
        const auto open = [&](double x, double y) {
            return qAlpha(picture.pixel(qRound(x * 200), qRound(y * 200))) == 0;
        };
        QVERIFY(open(0.251, 0.25) && open(0.251, 1.0) && open(7.124, 3.0));
        QVERIFY(!open(0.251, 0.5) && !open(0.338, 0.25) && !open(7.124, 2.75));
    }

    void followsTheReaderAndShowsWhereItStopped() {
        Hopper hopper("Reader");
        HopperView view(hopper);
        view.show();
        QVERIFY(caption(view).contains("Open a deck, or drop one here"));
        hopper.load("job", asBytes("A\nB\nC\nD\n"));
        hopper.feed();
        hopper.feed();
        QTRY_COMPARE_WITH_TIMEOUT(caption(view), "B", patience);
        view.findChild<QSpinBox*>()->setValue(4);
        QCOMPARE(caption(view), "D");
        choose(view, "Previous card");
        QCOMPARE(caption(view), "C");
        hopper.stopOn(0, "a jam");
        QTRY_COMPARE_WITH_TIMEOUT(caption(view), "The reader stopped here: a jam", patience);
        QCOMPARE(view.shownCard(), 0U);
    }

    void aDeckIsCorrectedAndSaved() {
        const QTemporaryDir folder;
        Hopper hopper("Reader");
        hopper.load("job", asBytes("A\nB\nC\n"));
        hopper.feed();
        HopperView view(hopper);
        choose(view, "Correct…", punching("X"));
        choose(view, "Add a Card After This One…", punching("NEW"));
        choose(view, "Add a Card at the End…", punching(QString(81, 'X')));
        view.showCard(2);
        choose(view, "Remove This Card");
        choose(view, "Put Back the Whole Deck");
        QCOMPARE(hopper.waiting(), 3U);
        QVERIFY(hopper.unsaved());
        choose(view, "Save…", saveAs(folder.filePath("job.jcl")));
        QTRY_VERIFY_WITH_TIMEOUT(!hopper.unsaved(), patience);
        QCOMPARE(QByteArray::fromStdString(readFile(folder.filePath("job.jcl").toStdString())),
                 "AX\nNEW\nC\n");
    }

    void typingOverABadColumnLeavesOtherOddColumnsAlone() {
        Hopper hopper("Reader");
        hopper.load("job", asBytes("~raw4400777742000077\n"));
        HopperView view(hopper);
        choose(view, "Correct…", punching("1"));
        QCOMPARE(hopper.deck()[0], (Card{{holes(12, 1), holes(1), holes(12, 2), 077}}));
    }

    void aClickPunchesAHole() {
        Hopper hopper("Reader");
        HopperView view(hopper);
        choose(view, "Add a Card at the End…", [](QDialog& dialog) {
            QWidget* face = dialog.childAt(dialog.rect().center());
            QTest::mouseClick(face, Qt::LeftButton, {}, face->rect().center() + QPoint(-3, -9));
            click(dialog, "Punch");
        });
        Card expected;
        expected.columns[39] = holes(3);
        QCOMPARE(hopper.deck()[0], expected);
    }

    void punchedCardsAreSavedOrThrownAwayKnowingly() {
        const QTemporaryDir folder;
        Stacker stacker("Punch");
        stacker.stack(cardOf("A"));
        StackerView view(stacker);
        choose(view, "Clear", [](QDialog& dialog) { click(dialog, "Cancel"); });
        choose(view, "Save…", saveAs(folder.filePath("out.ebc")));
        QTRY_VERIFY_WITH_TIMEOUT(!stacker.unsaved(), patience);
        QCOMPARE(readFile(folder.filePath("out.ebc").toStdString()),
                 "\xC1" + std::string(79, 0x40));
        choose(view, "Clear");
        QVERIFY(stacker.deck().empty());
    }
};

QTEST_MAIN(CardViewTest)
#include "view_test.moc"
