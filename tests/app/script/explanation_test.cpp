// Frames of each protocol, taken apart. The CRCs were worked out by long division of the manual's
// polynomial, and the LRCs and parities from its code tables.
#include <QTest>

#include "core/line/frame_explanation.h"
#include "tests/app/script/line_rig.h"

using namespace multidrop;

namespace {

using Character = Explanation::Character;

// The last of the frames, which the host and the terminal send by turns.
struct Explained : Explanation {
    Explained(const QString& model, const QString& settings,
              std::initializer_list<std::string_view> turns) {
        LineRig rig(model, settings, "test");
        Tap& tap = rig.session.line().tap();
        Direction direction = Direction::FromHost;
        for (const std::string_view hex : turns) {
            tap.characters(direction, *fromHex(hex));
            direction = opposite(direction);
        }
        tap.flush();
        static_cast<Explanation&>(*this) = explain(*tap.lastFrame());
        for (const std::string& line : explanationLines(*tap.lastFrame())) {
            text += QString::fromStdString(line) + "\n";
        }
    }

    // One field of each character, with bars between.
    QString each(std::string Character::*field) const {
        QStringList all;
        for (const Character& one : characters) all << QString::fromStdString(one.*field);
        return all.join('|');
    }
    QList<int> wrongPlaces() const {
        QList<int> places;
        for (std::size_t i = 0; i < characters.size(); ++i) {
            if (characters[i].wrong) places << static_cast<int>(i);
        }
        return places;
    }
    QStringList verdicts() const {
        QStringList all;
        for (const Check& check : checks) {
            all << QString::fromStdString((check.wrong ? "! " : "") + check.verdict);
        }
        return all;
    }

    QString text;
};

}  // namespace

class ExplanationTest : public QObject {
    Q_OBJECT

private slots:
    // 3.2.2.2: each record has its own check, which leaves out STX and SYN.
    void aBscBlockHasACrcForEachRecord() {
        const Explained block("cdc732", "", {"32 32 02 27 61 C1 1F 4B 32 C2 32 03 11 61 FF"});
        QCOMPARE(block.each(&Character::name),
                 "SYN|SYN|STX|ESC|/|A|US|bcc|bcc|B|SYN|ETX|bcc|bcc|PAD");
        QCOMPARE(
            block.each(&Character::sum),
            "||start at 0000|0000, 27 → 1A40|1A40, 61 → 18DA|18DA, C1 → 0B58|0B58, 1F → 324B|"
            "expected 4B|expected 32|0000, C2 → 9181||9181, 03 → 6111|expected 11|expected 61|");
        QCOMPARE(block.verdicts(),
                 (QStringList{"CRC of record 1: expected 4B 32, received 4B 32. They agree.",
                              "CRC of record 2: expected 11 61, received 11 61. They agree."}));
        QVERIFY(block.text.contains("A012, 5009, 8805, E403, D200, 6900, 3480, 1A40."));
        QVERIFY(block.text.contains("/  Print, then space 1 line [3.2.2.10]"));
        QVERIFY(block.wrongPlaces().isEmpty());
    }

    void aWrongCrcIsPointedOut() {
        const Explained block("cdc732", "", {"32 32 02 C3 03 11 F1 FF"});
        QCOMPARE(block.verdicts(),
                 QStringList{"! CRC of record 1: expected 10 F1, received 11 F1. They differ, so "
                             "the block is refused."});
        QCOMPARE(block.wrongPlaces(), QList{5});
    }

    // 3.2.2.3: the extra DLE is not accumulated, and ETX's code alone is data.
    void transparentTextHasControlsOnlyAfterDle() {
        const Explained block("cdc732", "", {"32 32 10 02 C1 10 10 1F 10 03 74 08 FF"});
        QCOMPARE(block.each(&Character::name), "SYN|SYN|DLE|STX|A|DLE|DLE||DLE|ETX|bcc|bcc|PAD");
        QCOMPARE(block.characters[6].sum, "90C1, 10 → 5C50");
        QCOMPARE(block.characters[7].sum, "5C50, 1F → F41D");
        QCOMPARE(block.section, "3.2.2.3");
        QVERIFY(block.verdicts().first().endsWith("They agree."));
    }

    void asciiBscHasAnLrcAndOddParity() {
        const Explained block("cdc732", "code=ascii", {"16 16 02 C8 49 83 02 FF"});
        QCOMPARE(block.each(&Character::sum),
                 "||start at 00|00 xor 48 = 48|48 xor 49 = 01|01 xor 03 = 02|expected 02|");
        QCOMPARE(block.characters[3].parity, "11001000: 3, odd");
        QCOMPARE(block.verdicts(),
                 (QStringList{"LRC of record 1: expected 02, received 02. They agree.",
                              "Parity: expected odd, and every character is."}));
    }

    // 3.2.3.1: ENQ is a bid until there is text, and NAK refuses the one or the other.
    void aBscControlMeansWhatItsPlaceSays() {
        constexpr auto enq = "32 32 2D FF";
        constexpr auto nak = "32 32 3D FF";
        constexpr auto ack0 = "32 32 10 70 FF";
        constexpr auto text = "32 32 02 C3 03 10 F1 FF";
        QCOMPARE(Explained("cdc732", "", {enq}).section, "3.2.3.1");
        QCOMPARE(Explained("cdc732", "", {enq, nak}).section, "3.2.3.1");
        QCOMPARE(Explained("cdc732", "", {enq, ack0}).each(&Character::name),
                 "SYN|SYN|DLE|ACK0|PAD");
        QCOMPARE(Explained("cdc732", "", {enq, ack0, text, nak}).section, "3.2.3.3");
        QCOMPARE(Explained("cdc732", "", {enq, ack0, text, "", enq}).section, "3.2.3.3");
    }

    // The card is /*SIGNON RMT1 ZZ.
    void neitherAPasswordNorItsCheckIsWorkedOut() {
        const Explained card(
            "cdc732", "",
            {"", "32 32 02 61 5C E2 C9 C7 D5 D6 D5 40 D9 D4 E3 F1 40 E9 E9 03 12 34 FF"});
        QVERIFY(card.text.contains("??  Hidden"));
        QVERIFY(!card.text.contains("Z"));
        QVERIFY(!card.text.contains("E9  ") && !card.text.contains(", E9 →"));
        QVERIFY(!card.text.contains("expected"));
        QVERIFY(card.verdicts().first().contains("password"));
    }

    // Tables 3, 4 and 5.
    void a2265sAddressingSequenceHasFourFields() {
        const Explained poll("ibm2265", "", {"01 20 30 60"});
        QCOMPARE(poll.each(&Character::name), "SOH|control|device|command");
        QCOMPARE(poll.each(&Character::section),
                 "USASCII Communication Control Characters|Table 3|Table 4|Table 5");
        QVERIFY(poll.text.contains("Command: erase/write"));
        QVERIFY(poll.manual.ends_with("GA27-2731-2"));
        QCOMPARE(Explained("ibm2265", "", {"01 20 30 70"}).wrongPlaces(), QList{3});
    }

    void aPolledBlockHasAnLrc() {
        const Explained good("ibm2265", "", {"04 20 30 20", "02 30 48 49 03 32"});
        QCOMPARE(good.each(&Character::name), "STX|device|H|I|ETX|LRC");
        QCOMPARE(
            good.each(&Character::sum),
            "start at 00|00 xor 30 = 30|30 xor 48 = 78|78 xor 49 = 31|31 xor 03 = 32|expected 32");
        QCOMPARE(good.verdicts(), QStringList{"LRC: expected 32, received 32. They agree."});
        QCOMPARE(Explained("ibm2265", "", {"04 20 30 20", "02 30 48 48 03 32"}).wrongPlaces(),
                 QList{5});
        QCOMPARE(Explained("ibm2265", "", {"04 20 30 20", "02 30 48"}).verdicts(),
                 QStringList{"! LRC: none came, because the block was cut short."});
    }

    // Table B-1 has CF as octal 021, I as 311 and H as 110. Here H has lost its parity.
    void anSd1110HasItsOwnManualAndEvenParity() {
        const Explained block("sd1110", "parity-bit=check",
                              {"81 41 21 C0", "06", "82 11 C9 C8 03 93"});
        QVERIFY(block.manual.starts_with("SD 1110"));
        QCOMPARE(block.each(&Character::name), "STX|CF|I|H|ETX|LRC");
        QCOMPARE(block.characters[1].section, "5.3.2.1");
        QCOMPARE(block.characters[2].parity, "11001001: 4, even");
        QCOMPARE(block.verdicts(),
                 (QStringList{"LRC: expected 13, received 13. They agree.",
                              "! Parity: expected even, and it fails in 1 character."}));
        QCOMPARE(block.wrongPlaces(), QList{3});
    }

    // Figure 26: six bits and then odd parity, with a shift for capitals.
    void correspondenceCodeHasShiftsAndOddParity() {
        const Explained block("displaywriter", "mode=2741", {"16 1C 4F 7C 4F 4E 5B 5E 1F"});
        QCOMPARE(block.each(&Character::name), "STX|UC|A|LC|a|SUB|NL|IDLE|EOT");
        QCOMPARE(block.characters[4].parity, "1001111: 5, odd");
        QCOMPARE(block.wrongPlaces(), QList{5});
        QCOMPARE(block.section, "Chapter 3, 2741 Line Control Discipline");
    }

    void aTtysParityIsWorkedOutWhereItIsChecked() {
        const Explained line("displaywriter", "mode=tty parity=even parity-bit=check",
                             {"48 C9 8D 0A"});
        QCOMPARE(line.each(&Character::parity),
                 "01001000: 2, even|11001001: 4, even|10001101: 4, even|00001010: 2, even");
        QCOMPARE(line.verdicts(), QStringList{"Parity: expected even, and every character is."});
        QVERIFY(Explained("displaywriter", "", {"48 49 0D 0A"})
                    .verdicts()
                    .first()
                    .contains("not checked"));
    }

    void whatIsTypedUnderBypassIsHidden() {
        const Explained block("displaywriter", "mode=2741", {"16 38 1F", "16 4F 4F 5B 1F"});
        QCOMPARE(block.each(&Character::name), "STX|||NL|EOT");
        QVERIFY(!block.text.contains("4F") && !block.text.contains("1001111"));
    }

    // Table 2: 2A 02 is Absolute Vector, and 2A 40 Character Mode. A coordinate is 4 times the
    // grid's.
    void aBufferProgramIsTakenApart() {
        const Explained write("ibm2250", "", {"01 00 01 40 00 0A 2A 02 01 90 03 20 2A 40 C8 C9"});
        QCOMPARE(write.each(&Character::name),
                 "type|unit|command|flags|count|count|SM|GEVM|X|X|Y|Y|SM|GECF|H|I");
        QVERIFY(write.characters[8].meaning.find("100,200") != std::string::npos);
        QCOMPARE(write.section, "Write Buffer Command");
    }

    void anEndingIsReadAsTheAnswerToItsCommand() {
        const Explained sense("ibm2250", "",
                              {"01 00 04 00 00 04", "02 00 0C 00 00 04 00 80 01 02"});
        QVERIFY(sense.text.contains("80  sense  light pen detect [Table 9]"));
        QVERIFY(sense.text.contains("Low byte: 0102"));
        const Explained key("ibm2250", "", {"01 00 0E 00 00 03", "02 00 0C 00 00 03 40 07 00"});
        QVERIFY(key.characters[6].meaning.starts_with("function key 7"));
        QCOMPARE(Explained("ibm2250", "", {"01 00 44 00 00 04"}).wrongPlaces(), QList{2});
    }

    void aSpoiltCharacterIsNamed() {
        LineRig rig("ibm2265");
        rig.run(
            "wait text HELP; wait unlocked; sleep 500; line hold; type HI; key ENTER;"
            "fault spoil-block; line step 2");
        const QStringList lines = rig.run("line explain");
        QVERIFY(lines.contains("A fault changed character 3 from 48 to 49."));
        QCOMPARE(lines.filter("LRC: expected 33, received 32. They differ").size(), 1);
    }
};

QTEST_GUILESS_MAIN(ExplanationTest)
#include "explanation_test.moc"
