#include <QTest>
#include <bit>
#include <random>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/hopper.h"
#include "core/media/print_set.h"
#include "core/media/text_deck.h"
#include "core/storage/text_file.h"
#include "tests/support/cards.h"

using namespace multidrop;
using namespace std::string_literals;
using hollerith::holes;

namespace {

using Lines = std::vector<std::string>;

Lines linesOf(const Deck& deck) {
    Lines lines;
    for (std::size_t i = 0; i < deck.size(); ++i) lines.push_back(deck[i].text());
    return lines;
}

Deck read(std::string_view content, const DeckOptions& options = {}) {
    return readDeck({"deck", asBytes(content), textDecoder()}, options).deck;
}

QString refusal(std::string_view content, const DeckOptions& options = {}) {
    try {
        read(content, options);
    } catch (const Error& error) {
        return error.kind() == Error::Kind::BadInput ? error.what() : "not as bad input";
    }
    return "accepted";
}

std::string written(const Deck& deck, DeckFormat format,
                    const CodePage& page = CodePage::ibm037()) {
    std::string file;
    writeDeck(deck, format, page, [&](std::string_view piece, std::size_t) { file += piece; });
    return file;
}

std::string utf16(std::u32string_view text, bool bigEndian) {
    std::string bytes;
    for (const char32_t c : text) {
        bytes += static_cast<char>(bigEndian ? c >> 8U : c);
        bytes += static_cast<char>(bigEndian ? c : c >> 8U);
    }
    return bytes;
}

std::string padded(std::string start, std::size_t size, char fill) {
    start.resize(size, fill);
    return start;
}

}  // namespace

class DeckTest : public QObject {
    Q_OBJECT

private slots:
    void cardCodeIsTheEbcdicOne() {
        QCOMPARE(hollerith::fromEbcdic(0xC1), 0x900);
        QCOMPARE(hollerith::fromEbcdic(0x40), 0);
        QCOMPARE(hollerith::fromEbcdic(0x00), holes(12, 0, 9, 8, 1));
        QCOMPARE(hollerith::fromEbcdic(0x03), holes(12, 9, 3));
        QCOMPARE(hollerith::fromEbcdic(0x3F), holes(7, 8, 9));
        QCOMPARE(hollerith::fromEbcdic(0x61), holes(0, 1));
        QCOMPARE(hollerith::fromEbcdic(0xFF), holes(12, 11, 0, 9, 8, 7));
        long sum = 0;
        for (int code = 0; code < 256; ++code)
            sum += code * hollerith::fromEbcdic(static_cast<Byte>(code));
        QCOMPARE(sum, 64'488'896);  // of SIMH's table
        for (hollerith::Column column = 0; column < 4096; ++column) {
            const auto code = hollerith::toEbcdic(column);
            QCOMPARE(code.has_value(), std::popcount(column & 0x1FCU) <= 1);
            if (code) QCOMPARE(hollerith::fromEbcdic(*code), column);
        }
        QCOMPARE(hollerith::describe(holes(8, 3, 12)), "12-3-8");
    }

    void codePagesDifferInTheDisputedSigns() {
        QCOMPARE(toHex(CodePage::ibm037().encode("[]^¬¢|!{}~")), "BA BB B0 5F 4A 4F 5A C0 D0 A1");
        QCOMPARE(toHex(CodePage::ibm1047().encode("[]^¬¢|!{}~")), "AD BD 5F B0 4A 4F 5A C0 D0 A1");
        QCOMPARE(toHex(CodePage::named("500").encode("[]^¬¢|!{}~")),
                 "4A 5A 5F BA B0 BB 4F C0 D0 A1");
    }

    void drumOf63HasNoLowerCase() {
        const Bytes codes{0xC1, 0x81, 0x4A, 0x03, 0x6D};
        std::string full;
        QCOMPARE(PrintSet(CodePage::ibm037()).translate(codes, full, ':'), 1U);
        QCOMPARE(full, "Aa¢:_");
        std::string drum;
        QCOMPARE(PrintSet(CodePage::named("500"), true).translate(codes, drum), 2U);
        QCOMPARE(drum, "A [ _");
    }

    void textReadsTheSameHoweverItWasSaved() {
        const Lines cards{"If A¬=B", "", "        X       ¢"};
        for (const std::string& content : {
                 "If A¬=B\n\n        X       ¢\n"s,
                 "If A¬=B\r\n\r\n        X       ¢\r\n"s,
                 "If A¬=B\r\r        X       ¢\r"s,
                 "If A¬=B\r\r\n\r\r\n        X       ¢\r\r\n"s,
                 "\uFEFFIf A¬=B\n\uFEFF\n\uFEFF\tX\t¢\n\uFEFF"s,
                 "If A^=B\n\n\tX\t¢"s,
                 "\xEF\xBB\xBFIf A¬=B\n\n\tX\t¢\n"s,
                 "If A\xAC=B\r\n\r\n\tX\t\xA2\r\n\x1A"s,
                 "If A¬=B\n\n\tX\t¢\n\x1A\r\n"s,
                 "If A¬=B\n\n\tX\t¢\x1A\x1A\x1A"s,
                 "If A¬=B" + std::string(9000, ' ') + "\n" + std::string(81, ' ') +
                     "\n  \tX\t¢\t\n",
                 utf16(U"\uFEFFIf A¬=B\r\n\r\n\tX\t¢\r\n\x1A", false),
                 utf16(U"\uFEFFIf A¬=B\n\n\tX\t¢", true),
             }) {
            QCOMPARE(linesOf(read(content)), cards);
        }
    }

    void everyColumnAndBlankCardsArrive() {
        const Deck deck = read(std::string(71, ' ') + "X00000010\r\n\r\n|^\r\n");
        QCOMPARE(deck.size(), 3U);
        QCOMPARE(toHex(ByteSpan(deck[0].ebcdic(0)).last(9)), "E7 F0 F0 F0 F0 F0 F0 F1 F0");
        QCOMPARE(deck[1], Card{});
        QCOMPARE(toHex(ByteSpan(deck[2].ebcdic(0)).first(3)), "4F 5F 40");
    }

    void simhEscapesAreTheirPunches() {
        const Deck deck = read("~eor\n~EOF  \n~eoi\n~raw4400000077770001\n~rawhide\n~\n~eors\n");
        QCOMPARE(deck[0], Card{{holes(7, 8, 9)}});
        QCOMPARE(deck[1], Card{{holes(6, 7, 9)}});
        QCOMPARE(deck[2], Card{{holes(6, 7, 8, 9)}});
        QCOMPARE(deck[3], (Card{{0x900, 0, 0xFFF, 1}}));
        QCOMPARE(deck[4].text(), "~rawhide");
        QCOMPARE(deck[5].text(), "~");
        QCOMPARE(deck[6].text(), "~eors");
        QCOMPARE(read("~78\n")[0], Card{{06}});
    }

    void badDeckIsRefusedWithItsLineAndCause() {
        const std::string binaryA = padded("\x00\x90"s, 160, 0);
        const std::string cbnA = padded("\xE4\x40", 160, 0x40);
        const std::vector<std::pair<std::string, QString>> cases{
            {"A\r\n" + std::string(80, ' ') + "B\r\n", "deck:2: there is text past column 80"},
            {"A\n" + std::string(100'000, ' ') + "B", "deck:2: there is text past column 80"},
            {"\t\t\t\t\t\t\t\t\t\tB\n", "deck:1: there is text past column 80"},
            {"A\nB\nCŠ\n", "deck:3: column 2 has the character Š (U+0160)"},
            {"PRICE \x80\n", "deck:1: column 7 has the character € (U+20AC)"},
            {utf16(U"\uFEFFA\n"s + char32_t{0xD83D} + char32_t{0xDE00}, false),
             "deck:2: column 1 has the character 😀 (U+1F600)"},
            {"\xEF\xBB\xBF"
             "A\n\xAC\n",
             "deck:2: column 1 has bytes that are not a character"},
            {"\uFEFFA\xC2", "deck:1: column 2 has bytes that are not a character"},
            {"A\uFEFFB\n", "deck:1: column 2 has a byte order mark"},
            {"A\n\x1A\nB\n", "deck:2: column 1 has a Ctrl-Z"},
            {padded("FIRST\nSECOND\x07\n", 80, ' '),
             "deck:2: column 7 has the control character U+0007"},
            {utf16(U"NO MARK AT THE START OF THESE 80 BYTES\r\n", false),
             "deck:1: column 2 has a NUL"},
            {"A\n~raw448\n", "deck:2: ~raw takes 4 octal digits"},
            {padded("\xC1\xC2", 100, 0x40),
             "deck:2: the last card of this ebcdic deck has 20 bytes"},
            {binaryA + binaryA.substr(0, 80),
             "deck:2: the last card of this binary deck has 80 bytes"},
            {cbnA + cbnA + cbnA.substr(0, 80),
             "deck:3: the last card of this cbn deck has 80 bytes"},
            {"", "deck: it is empty"},
            {"\xEF\xBB\xBF", "deck: it is empty"},
        };
        for (const auto& [content, message] : cases)
            QCOMPARE(refusal(content).left(message.size()), message);
        QCOMPARE(refusal(padded("\x00\x90\x01"s, 160, 0), {.format = DeckFormat::Binary}),
                 "deck:1: column 2 of this binary card has more than 12 rows");
        QCOMPARE(refusal(cbnA + padded("\xE4\x40\x41", 160, 0x40), {.format = DeckFormat::Cbn}),
                 "deck:2: column 2 of this cbn card has bad parity");
        QCOMPARE(refusal(std::string(Deck::maxCards + 1, '\n')),
                 "deck: a deck can have at most 2500000 cards");
    }

    void longCardsAreCutOnRequest() {
        const std::string full(80, 'A');
        const DeckFile file =
            readDeck({"job", asBytes(full + "B\n" + full + "  \n" + full + "Š\n")},
                     {.longCards = DeckOptions::LongCards::Truncate});
        QCOMPARE(linesOf(file.deck), Lines(3, full));
        QCOMPARE(file.warning(), "job: cut 2 cards at column 80");
    }

    void longLinesFoldOnRequest() {
        const DeckOptions fold{.longCards = DeckOptions::LongCards::Fold};
        const std::string flat = padded("A", 160, ' ') + padded("C", 160, ' ');
        QCOMPARE(linesOf(read(flat, fold)), (Lines{"A", "", "C", ""}));
        QCOMPARE(linesOf(read(padded("A", 133, ' ') + "\n" + padded("", 81, 'B') + "\tC", fold)),
                 (Lines{"A", std::string(80, 'B'), "B       C"}));
        QCOMPARE(refusal(std::string(400, 'A'), {.longCards = fold.longCards, .room = 4}),
                 "deck: a deck can have at most 2500000 cards, counting those ahead of it");
    }

    void aShortLastCardIsPaddedOnRequestAndAControlZIsNoCard() {
        for (const DeckFormat format : {DeckFormat::Ebcdic, DeckFormat::Binary, DeckFormat::Cbn}) {
            const std::string file = written(read("ONE\nTWO\nAB\n"), format);
            const Lines cards{"ONE", "TWO", "AB"};
            QCOMPARE(linesOf(read(file + "\x1A")), cards);
            const std::string cut = file.substr(0, file.size() - 60);
            QVERIFY(refusal(cut).contains("short-cards=pad"));
            QCOMPARE(linesOf(read(cut, {.padShortCards = true})), cards);
        }
    }

    // The decoder works in pieces, and an accent may be the first thing in one.
    void accentsJoinTheirLettersAnywhereInAFile() {
        std::string apart;
        for (int i = 0; i < 5000; ++i) apart += "E\u0301A\u030A\n";
        QCOMPARE(linesOf(read(apart)), Lines(5000, "ÉÅ"));
    }

    void nationalPagesHaveIbmsCodes() {
        QCOMPARE(toHex(CodePage::named("273").encode("ÄÖÜß§¤")), "4A E0 5A A1 7C 9F");
        QCOMPARE(toHex(CodePage::named("278").encode("ÄÖÅÉ\\¤")), "7B 7C 5B E0 71 5A");
        QCOMPARE(toHex(CodePage::named("285").encode("£$")), "5B 4A");
        QCOMPARE(toHex(CodePage::named("1142").encode("ÆØÅ€")), "7B 7C 5B 5A");
        for (const std::string& name : CodePage::names()) {
            const CodePage& page = CodePage::named(name);
            for (int code = 0; code < 256; ++code)
                QCOMPARE(page.code(page.character(static_cast<Byte>(code))), code);
        }
    }

    void textThatIsNamedAsSuchMayHoldControls() {
        QCOMPARE(read("A\x03\n", {.format = DeckFormat::Text})[0],
                 (Card{{holes(12, 1), holes(12, 9, 3)}}));
    }

    void eachFormatHasSimhsBytes() {
        const Deck deck = read("A1\n");
        const std::vector<std::pair<DeckFormat, std::string>> files{
            {DeckFormat::Text, "A1\n"},
            {DeckFormat::Ebcdic, padded("\xC1\xF1", 80, 0x40)},
            {DeckFormat::Binary, padded("\x00\x90\x00\x10"s, 160, 0)},
            {DeckFormat::Cbn, padded("\xE4\x40\x04\x40", 160, 0x40)},
        };
        for (const auto& [format, content] : files) {
            QCOMPARE(written(deck, format), content);
            QCOMPARE(detectDeckFormat(asBytes(content)), format);
            QCOMPARE(linesOf(read(content)), Lines{"A1"});
        }
        QCOMPARE(read(files.back().second + "\x8F")[1], Card{{holes(6, 7, 9)}});
    }

    void detectionIsNotMisled() {
        const std::vector<std::pair<std::string, DeckFormat>> cases{
            {std::string(160, 0x40), DeckFormat::Ebcdic},
            {padded("\x40\xC1\x40\x02", 160, 0x40), DeckFormat::Ebcdic},
            {padded("\x61\x61", 80, 0x40), DeckFormat::Ebcdic},
            {padded("\xC1\x0D\x0A", 80, 0x40), DeckFormat::Ebcdic},
            {padded("\xC3", 80, 0x40) + padded("\xC3", 80, 0x40), DeckFormat::Ebcdic},
            {std::string(80, '\xF1'), DeckFormat::Ebcdic},
            {std::string(160, 0), DeckFormat::Binary},
            {std::string(80, 'A'), DeckFormat::Text},
            {std::string(160, ' '), DeckFormat::Text},
            {std::string(79, '@') + "\n", DeckFormat::Text},
            {std::string(79, '\xC4') + "\n", DeckFormat::Text},
            {"MAIL ME@HERE", DeckFormat::Text},
            {"@", DeckFormat::Text},
            {"@@A", DeckFormat::Text},
        };
        for (const auto& [content, format] : cases) {
            QVERIFY2(detectDeckFormat(asBytes(content)) == format, toHex(asBytes(content)).c_str());
        }
    }

    void anyDeckSurvivesAnyFormatAndIsDetected() {
        std::mt19937 random(2780);
        for (int round = 0; round < 600; ++round) {
            Deck deck;
            const int kind = round % 3;  // text, any EBCDIC, any holes
            for (auto cards = random() % 6 + 1; cards > 0; --cards) {
                Card card;
                for (auto i = random() % 79 + 2; i-- > 0;) {
                    const Byte code =
                        kind == 0
                            ? *CodePage::ibm037().code(static_cast<char32_t>(random() % 95 + 32))
                            : static_cast<Byte>(random());
                    card.columns[i] = kind == 2 ? static_cast<hollerith::Column>(random() % 4096)
                                                : hollerith::fromEbcdic(code);
                }
                deck.add(card);
            }
            const DeckOptions options{.codePage = round % 2 == 0 ? &CodePage::ibm037()
                                                                 : &CodePage::ibm1047()};
            for (const DeckFormatInfo& info : deckFormats) {
                if (kind == 2 && info.format == DeckFormat::Ebcdic) continue;
                const std::string file = written(deck, info.format, *options.codePage);
                QVERIFY2(detectDeckFormat(asBytes(file)) == info.format,
                         toHex(asBytes(file)).c_str());
                const Deck back = read(file, options);
                QCOMPARE(back.size(), deck.size());
                for (std::size_t i = 0; i < deck.size(); ++i) QCOMPARE(back[i], deck[i]);
            }
        }
    }

    void textThatLooksLikeAnEscapeIsWrittenRaw() {
        for (const std::string_view text : {"~eor", "~78", "~raw", "~raw12", "^"}) {
            const Card card = cardOf(text);
            QCOMPARE(readCard(writeCard(card, CodePage::ibm037()), CodePage::ibm037()), card);
        }
    }

    void ebcdicCannotHoldEveryPunch() {
        QVERIFY_THROWS_EXCEPTION(Error, written(read("A\n~eoi\n"), DeckFormat::Ebcdic));
    }

    void hopperKeepsItsPlaceThroughChanges() {
        Hopper hopper("Reader");
        hopper.load("one", asBytes("A\nB\n"));
        QCOMPARE(hopper.feed().text(), "A");
        QVERIFY_THROWS_EXCEPTION(Error, hopper.load("bad", asBytes("X\nŠ\n")));
        hopper.load("two", asBytes("C\nD\n"));
        QCOMPARE(hopper.waiting(), 3U);
        QVERIFY(!hopper.unsaved());

        hopper.stopOn(2, "jam");
        hopper.insert(0, cardOf("Z"));
        QCOMPARE(hopper.next().text(), "B");
        QCOMPARE(hopper.placeOf(hopper.stop()->card), "two:1");
        hopper.correct(3, cardOf("c"));
        QVERIFY(!hopper.stop());
        hopper.remove(1);
        hopper.putBack(9);
        QCOMPARE(linesOf(hopper.deck()), (Lines{"Z", "B", "c", "D"}));
        QCOMPARE(hopper.waiting(), 4U);

        while (!hopper.empty()) hopper.feed();
        hopper.load("three", asBytes("E\n"));
        QCOMPARE(hopper.read(), 4U);  // unsaved cards are not cleared away
        hopper.feed();
        hopper.markSaved();
        hopper.load("four", asBytes("F\n"));
        QCOMPARE(linesOf(hopper.deck()), Lines{"F"});
    }

    void largeDecksJoinAndCopiesAreIndependent() {
        std::string content;
        for (int i = 0; i < 9000; ++i) content += std::string(70, 'X') + std::to_string(i) + "\n";
        Deck deck = read("FIRST\n");
        deck.append(read(content));
        Deck copy = deck;
        deck.add(cardOf("ONE"));
        copy.add(cardOf("TWO"));
        QCOMPARE(written(deck, DeckFormat::Text), "FIRST\n" + content + "ONE\n");
        QCOMPARE(written(copy, DeckFormat::Text), "FIRST\n" + content + "TWO\n");
    }
};

QTEST_APPLESS_MAIN(DeckTest)
#include "deck_test.moc"
