#include <QTest>

#include "core/codes/ebcdic.h"
#include "core/protocol/bsc/block_check.h"
#include "core/protocol/bsc/protocol.h"
#include "core/terminals/cdc730/model.h"

using namespace multidrop;

namespace {

// What a trace would show, when the line is cut into pieces of at most `piece` characters.
struct Trace {
    Trace(const Bytes& line, const Assignments& assignments = {}, std::size_t piece = 4096) {
        const Settings settings(cdc730::model732().settings, assignments);
        const auto decoder = bsc::protocol().decoder(settings);
        Bytes frame;
        for (const Byte& character : line) {
            frame.push_back(character);
            const bool ends = decoder->take(Direction::FromHost, character);
            if (!ends && frame.size() < piece && &character != &line.back()) continue;
            const Description description = decoder->describe(Direction::FromHost, frame);
            for (const auto& [first, count] : description.secret) {
                std::fill_n(frame.begin() + static_cast<std::ptrdiff_t>(first), count, hidden);
            }
            words += description.words + "\n";
            shown.insert(shown.end(), frame.begin(), frame.end());
            frame.clear();
        }
    }

    static constexpr Byte hidden = 0xEE;
    std::string words;
    Bytes shown;
};

Bytes framed(const Bytes& text, std::string_view ending) {
    return *fromHex("32 32 02" + toHex(text) + std::string(ending));
}

}  // namespace

class DecoderTest : public QObject {
    Q_OBJECT

private slots:
    void theCrcHasItsPublishedCheckValue() {
        bsc::BlockCheck check(bsc::Code::Ebcdic);
        for (const Byte digit : asBytes("123456789")) check.add(digit);
        QCOMPARE(check.character(0), Byte{0x3D});
        QCOMPARE(check.character(1), Byte{0xBB});
    }

    void framesHaveTheManualsNames() {
        const Trace trace(
            *fromHex("3232 2D FF 3232 1070 FF 3232 106B FF 3232 022D FF"
                     "3232 02 27C1C1 03 4AD9 FF 3232 02 C1 03 0000 FF 61 61"));
        QCOMPARE(trace.words,
                 "ENQ\nACK0\nWACK, wait for acknowledgement\nTTD, temporary text delay\n"
                 "text, 1 record, ETX: \"<ESC>AA\"\ntext, block check error\n"
                 "characters outside any sequence\n");
    }

    void aPasswordAndItsCheckAreHiddenHoweverTheLineIsCut_data() {
        QTest::addColumn<QString>("open");
        QTest::newRow("JES2") << "/*SIGNON       REMOTE1  ";
        QTest::newRow("JES2, adjoining") << "/*SIGNON       REMOTE123";
        QTest::newRow("JES2, listed") << "\x1B/  1 /*signon RMT1 ";
        QTest::newRow("RSCS") << "SIGNON LINK 2780 P120 PWD=";
        QTest::newRow("POWER") << "* .. SIGNON 1 ";
        QTest::newRow("OS/360") << ".. LOGON USER,";
    }
    void aPasswordAndItsCheckAreHiddenHoweverTheLineIsCut() {
        QFETCH(QString, open);
        const CodePage& page = CodePage::ibm037();
        const Bytes line =
            framed(page.encode(open.toStdString() + "ZZZZ"), "1F 1234 C1 03 5678 FF");
        const Bytes wanted =
            framed(page.encode(open.toStdString()), "EEEEEEEE 1F EEEE C1 03 5678 FF");
        for (std::size_t piece = 1; piece <= line.size(); ++piece) {
            QCOMPARE(toHex(Trace(line, {}, piece).shown), toHex(wanted));
        }
        const std::string words = Trace(line, {{"framing", "hercules"}}).words;
        QVERIFY(words.find("the rest is hidden") != std::string::npos);
        QVERIFY(words.find('Z') == std::string::npos);
    }

    void aPasswordIsHiddenInTheCodeThatTheSettingsDoNotName() {
        Bytes text;
        for (const Byte letter : asBytes("/*SIGNON RMT1 Z")) text.push_back(withOddParity(letter));
        QVERIFY(toHex(Trace(framed(text, "83 55 FF")).shown).ends_with("31 20 EE 83 EE FF"));
    }
};

QTEST_APPLESS_MAIN(DecoderTest)
#include "decoder_test.moc"
