#include "core/protocol/startstop/line_code.h"

#include <QTest>
#include <algorithm>
#include <bit>
#include <random>
#include <set>

#include "core/codes/ebcdic.h"
#include "core/codes/text.h"
#include "core/protocol/startstop/break_filter.h"
#include "core/protocol/startstop/protocol.h"
#include "tests/core/protocol/startstop/figures.h"

using namespace multidrop;
using namespace multidrop::startstop;
using namespace multidrop::startstop::figures;

namespace {

constexpr Byte stx = 0x16;
constexpr Byte upperShift = 0x1C;

Byte onLine(Byte code) {
    return static_cast<Byte>(code * 2 + (std::popcount(code) + 1) % 2);
}

// After STX, which leaves lower case.
Bytes shifted(Byte code, bool upperCase) {
    return upperCase ? Bytes{upperShift, onLine(code)} : Bytes{onLine(code)};
}

std::string encoded(const Coding& coding, std::u32string_view codes) {
    const auto code = LineCode::create(coding);
    Bytes bytes;
    for (const Code each : codes) code->encode(each, bytes);
    return toHex(bytes);
}

std::u32string decoded(const Coding& coding, Bytes bytes) {
    const auto code = LineCode::create(coding);
    if (coding.mode != Mode::Tty) bytes.insert(bytes.begin(), stx);
    std::u32string codes;
    code->decode(bytes, codes);
    return coding.mode == Mode::Tty ? codes : codes.substr(1);
}

// A cell of Figure 25, looked up by its meaning in Figure 26.
std::string correspondence(std::string_view cell) {
    if (cell.empty()) return "";
    if (cell == "-") return "76";
    const auto row = std::ranges::find(figure26, cell, &ReceiveCorrespondence::meaning);
    return toHex(shifted(row->code, row->upperCase));
}

std::string sevenBit(std::string_view cell) {
    if (cell == "-") return "2D";
    Bytes bytes;
    for (const std::string_view name : split(cell, ',')) {
        if (name.empty()) continue;
        bytes.push_back(std::ranges::find(figure29, name, &ReceiveSevenBit::meaning)->code);
    }
    return toHex(bytes);
}

// What Figures 26 and 29 record, by the name that Figure 25 gives it.
std::u32string recorded(std::string_view cell) {
    if (cell == "**" || cell == "##") return U"";
    if (cell == "BYPASS") return {bypass};
    if (cell == "RESTORE") return {restore};
    for (const auto& [alias, name] : std::initializer_list<std::array<std::string_view, 2>>{
             {"INX", "LF"}, {"R HYP", "RQD HYP"}, {"CRE", "NL"}, {"RCR", "RNL"}, {"PE", "FF"}}) {
        if (cell == alias) cell = name;
    }
    return {std::ranges::find(figure25, cell, &Transmit::name)->code};
}

struct Monitor {
    Monitor(std::initializer_list<Assignment> assignments) {
        std::vector<Setting> described = codingSettings();
        described.push_back(Setting::choice("mode", {"menu", "tty", "2741"}, ""));
        settings = Settings(described, assignments);
        decoder = protocol().decoder(settings);
    }

    Description hear(Direction direction, ByteSpan bytes) const {
        for (const Byte byte : bytes) decoder->take(direction, byte);
        return decoder->describe(direction, bytes);
    }

    Settings settings;
    std::unique_ptr<Decoder> decoder;
};

}  // namespace

class LineCodeTest : public QObject {
    Q_OBJECT

private slots:
    void transmitsFigure25() {
        for (const Transmit& row : figure25) {
            // The line control discipline makes circle C of the EOT key.
            const std::u32string code{row.code == eot ? circleC : row.code};
            QCOMPARE(encoded({.mode = Mode::Cmc}, code), correspondence(row.cmc));
            QCOMPARE(encoded({.mode = Mode::Ibm2741}, code), correspondence(row.ibm2741));
            QCOMPARE(encoded({.mode = Mode::Ibm2741, .allCodes = true}, code),
                     correspondence(row.name == "SW" ? "" : row.cmc));
            QCOMPARE(encoded({}, std::u32string{row.code}), sevenBit(row.tty));
        }
        QCOMPARE(encoded({.mode = Mode::Cmc}, U"€"), "1C 76");
        QCOMPARE(encoded({}, U"€"), "1A");
    }

    void receivesFigure26() {
        for (const ReceiveCorrespondence& row : figure26) {
            for (const Mode mode : {Mode::Cmc, Mode::Ibm2741}) {
                std::u32string wanted = recorded(mode == Mode::Cmc ? row.cmc : row.ibm2741);
                if (row.meaning == "EOT") wanted = {circleC};
                if (row.meaning == "STX") wanted = U"9";
                QVERIFY2(decoded({.mode = mode}, shifted(row.code, row.upperCase)) == wanted,
                         std::string(row.meaning).c_str());
            }
        }
    }

    void hasFigure27BothWays() {
        for (const FixedCorrespondence& row : figure27) {
            const std::u32string graphic{CodePage::ibm037().character(row.ebcdic)};
            const Bytes bytes = shifted(row.code, row.upperCase);
            QCOMPARE(encoded({.mode = Mode::Ibm2741}, graphic), toHex(bytes));
            QCOMPARE(decoded({.mode = Mode::Ibm2741}, bytes), graphic);
            QCOMPARE(decoded({.mode = Mode::Cmc}, bytes), graphic);
        }
    }

    void receivesFigure29() {
        for (const ReceiveSevenBit& row : figure29) {
            QCOMPARE(decoded({}, {row.code}), recorded(row.recorded));
        }
        QCOMPARE(decoded({}, {0x0D, 0x0D, 0x7F, 0x0D, 0x0A}), (std::u32string{cr, nl}));
    }

    void hasFigure30BothWaysOnEveryKeyboard() {
        for (const GraphicSet& set : graphicSets()) {
            for (const FixedSevenBit& row : figure30) {
                const std::u32string graphic{CodePage::ibm037().character(row.ebcdic)};
                QCOMPARE(encoded({.keyboard = &set}, graphic), toHex(row.code));
                QCOMPARE(decoded({.keyboard = &set}, {row.code}), graphic);
            }
        }
    }

    void hasTheVariableGraphicsOfKeyboard1() {
        QCOMPARE(encoded({}, U"§¶[¼]¢±²½³°"), "3C 3E 5B 5C 5D 5E 60 7B 7C 7D 7E");
        QCOMPARE(encoded({.mode = Mode::Cmc}, U"1234567890½.'=;,/"),
                 "02 04 07 10 08 0D 0B 0E 16 13 40 45 49 64 6B 6E 70");
        QCOMPARE(encoded({.mode = Mode::Cmc}, U"!@#$%¢&*()¼\"+:?"),
                 "1C 02 04 07 10 08 0D 0B 0E 16 13 40 49 64 6B 70");
        QCOMPARE(encoded({.mode = Mode::Cmc}, U"²]§±³[¶°"),
                 "3E 08 3E 0B 3E 0D 3E 0E 1C 3E 08 3E 0B 3E 0D 3E 0E");
    }

    void mapsAnEmptyBoxAsTheFiguresNotesSay() {
        QCOMPARE(decoded({.mode = Mode::Cmc, .keyboard = graphicSet(2)}, {0x3E, 0x08}), U"_");
        QCOMPARE(decoded({.keyboard = graphicSet(2)}, {0x3C}), std::u32string{sub});
    }

    void keyboard103IsAscii() {
        for (Byte code = ' '; code <= '~'; ++code) {
            QCOMPARE(decoded({.keyboard = graphicSet(103)}, {code}), std::u32string{code});
        }
    }

    // The two figures were read apart, so each checks the other.
    void figures28And31HoldTheSameGraphics() {
        for (const GraphicSet& set : graphicSets()) {
            std::set<char32_t> graphics(set.variable.begin(), set.variable.end());
            graphics.insert(set.prefixed.begin(), set.prefixed.end());
            for (const char32_t graphic : set.sevenBit) {
                QVERIFY2(graphic == U' ' || graphics.erase(graphic) == 1, toUtf8(graphic).c_str());
            }
            // Keyboards 4 and 6 have no 1: a typist used the letter l.
            QCOMPARE(graphics.erase(U'1'), set.id == 4 || set.id == 6 ? 0U : 1U);
            for (const char32_t fixed : std::u32string_view(U"023456789,./:?")) {
                QCOMPARE(graphics.erase(fixed), 1U);
            }
            // Figure 31's last two columns.
            const bool shortOfRoom = set.id == 41 || set.id == 46 || set.id == 251;
            QVERIFY(graphics.size() <= (shortOfRoom || set.id == 31 || set.id == 33 ? 2U : 0U));
        }
    }

    void reversesTheBitsForAUart() {
        const Coding coding{.mode = Mode::Ibm2741, .reversed = true};
        QCOMPARE(encoded(coding, std::u32string{circleD, U'a', circleC}), "34 79 7C");
        std::u32string codes;
        LineCode::create(coding)->decode(Bytes{0x34, 0x79, 0x7C}, codes);
        QCOMPARE(codes, (std::u32string{circleD, U'a', circleC}));
    }

    void hasEachModesFrame() {
        QCOMPARE(Coding{}.format(110), (LineFormat{.baud = 110, .stopBits = 2}));
        QCOMPARE(Coding{}.format(1200), (LineFormat{.baud = 1200}));
        QCOMPARE(Coding{.mode = Mode::Cmc}.format(134.5),
                 (LineFormat{.baud = 134.5, .dataBits = 7}));
    }

    void decodesNoiseTheSameHoweverItIsSplit() {
        std::mt19937 random(2741);
        Bytes noise(20'000);
        std::ranges::generate(noise, [&] { return static_cast<Byte>(random()); });
        for (const Coding& coding :
             {Coding{.parity = Parity::Even}, Coding{.mode = Mode::Cmc},
              Coding{.mode = Mode::Ibm2741},
              Coding{.mode = Mode::Ibm2741, .framing = Framing::Hercules},
              Coding{.mode = Mode::Ibm2741, .framing = Framing::Untranslated}}) {
            std::array<std::u32string, 2> results;
            for (const std::size_t piece : {noise.size(), std::size_t{1}}) {
                const auto code = LineCode::create(coding);
                BreakFilter filter({.bareTcp = true}, coding);
                std::u32string& codes = results[piece == 1 ? 1 : 0];
                for (std::size_t i = 0; i < noise.size(); i += piece) {
                    filter.filter(
                        ByteSpan(noise).subspan(i, piece),
                        [&](ByteSpan data) { code->decode(data, codes); }, [&] { codes += U"!!"; });
                }
            }
            QVERIFY(results[0].size() > 1000);
            QVERIFY(results[0] == results[1]);
        }
    }

    void masksWhatIsTypedUnderBypass() {
        const Monitor monitor{{"mode", "2741"}};
        QCOMPARE(monitor.hear(Direction::FromHost, Bytes{0x16, 0x38, 0x1F}).words,
                 "STX BYPASS EOT");
        const auto secret = monitor.hear(Direction::FromTerminal, *fromHex("16 1C 4F 7C 37 5B 1F"));
        QCOMPARE(secret.words, "STX (hidden) NL EOT");
        QCOMPARE(secret.secret.size(), 1U);
        QCOMPARE(secret.secret[0].first, 1U);
        QCOMPARE(secret.secret[0].count, 4U);
        monitor.hear(Direction::FromHost, Bytes{0x16, 0x58, 0x1F});
        QCOMPARE(monitor.hear(Direction::FromTerminal, *fromHex("16 4F 5B 1F")).words,
                 "STX \"a\" NL EOT");
    }

    void masksOneLineAfterAPasswordPrompt() {
        const Monitor monitor{{"mode", "menu"}};
        monitor.hear(Direction::FromHost, asBytes("Enter Password:\r\n"));
        QCOMPARE(monitor.hear(Direction::FromTerminal, asBytes("se")).secret[0].count, 2U);
        QCOMPARE(monitor.hear(Direction::FromTerminal, asBytes("cret\r\n")).words, "(hidden) NL");
        QCOMPARE(monitor.hear(Direction::FromTerminal, asBytes("ls\r\n")).words, "\"ls\" NL");
    }

    void callsFillOnlyWhatWasNotKeyed() {
        const Monitor emulated{{"mode", "tty"}, {"framing", "hercules"}};
        QCOMPARE(emulated.hear(Direction::FromTerminal, asBytes("a\r")).words, "\"a\" CR");
        QCOMPARE(emulated.hear(Direction::FromTerminal, asBytes("\r")).words, "CR");
        QCOMPARE(emulated.hear(Direction::FromTerminal, asBytes("\x7F")).words, "DEL");
        const Monitor raw{{"mode", "tty"}};
        QCOMPARE(raw.hear(Direction::FromTerminal, asBytes("a\x7F\r\n")).words, "\"a\" DEL NL");
        QCOMPARE(raw.hear(Direction::FromTerminal, asBytes("\x7F")).words, "fill");
    }

    void followsAChangeOfSetup() {
        const Monitor monitor{{"mode", "menu"}};
        QCOMPARE(monitor.hear(Direction::FromTerminal, Bytes{0x16, 0x4F}).words, "STX \"a\"");
        QCOMPARE(monitor.hear(Direction::FromHost, asBytes("MORE\r\n")).words, "\"MORE\" NL");
    }

    void describesAParityError() {
        const Monitor monitor{{"mode", "tty"}, {"parity-bit", "check"}};
        const auto description = monitor.hear(Direction::FromHost, Bytes{0x41, 0xC1});
        QCOMPARE(description.words, "\"A\" SUB, 1 parity error");
        QCOMPARE(description.kind, Description::Kind::Error);
    }
};

QTEST_APPLESS_MAIN(LineCodeTest)
#include "line_code_test.moc"
