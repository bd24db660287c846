#include <QTest>
#include <random>

#include "core/device/error.h"
#include "core/device/resource.h"
#include "core/device/settings.h"
#include "core/protocol/channel/assembler.h"
#include "core/protocol/channel/disassembler.h"
#include "core/protocol/channel/protocol.h"

using namespace multidrop;
using namespace multidrop::channel;

namespace {

// The bytes, or the error.
QString assembled(std::string_view text) {
    try {
        std::string digits = toHex(assemble("p", text).segments.front().bytes);
        std::erase(digits, ' ');
        return QString::fromStdString(digits);
    } catch (const Error& error) {
        return error.what();
    }
}

QString described(Decoder& decoder, Direction direction, std::string_view digits) {
    const Bytes bytes = *fromHex(digits);
    for (const Byte& byte : bytes) {
        if (decoder.take(direction, byte) != (&byte == &bytes.back())) return "ended elsewhere";
    }
    return QString::fromStdString(decoder.describe(direction, bytes).words);
}

}  // namespace

class ChannelTest : public QObject {
    Q_OBJECT

private slots:
    void mnemonicsHaveTheCodesOfTable2() {
        QCOMPARE(assembled("GEPM\nGEVM ABS\nGEIP2\nGEPI2\nGEVI2"), "2A002A022A042A042A05");
        QCOMPARE(assembled("GECF\nGECF (L)\nGECP B\ngecp large\nGECV\nGECV L\nGECV SMALL"),
                 "2A402A412A442A452A502A512A52");
        QCOMPARE(assembled("GNOP2\nGEOS\nGSRT\nGNOP4\nGTRU 2\nGSXY 4\nGMVA 6,8\nGMVD 0x10,-1"),
                 "2A802A812A822AC000002AFF00022AEA00042AEB000600082AEC0010FFFF");
        QCOMPARE(assembled("GDRD\nGESD\nGDPD\nGENSD\nGPDI\nGTDD X'7FFE'\nGTND 0"),
                 "2A832A842A852A862A872AFC7FFE2AFD0000");
    }

    void dataTakesTheFormOfItsMode() {
        QCOMPARE(assembled("GEVM\nMOVE 256,512\nDRAW 1023, 0"), "2A02440008000FFC0000");
        QCOMPARE(assembled("GEVI2\nDRAW 20,-40\nMOVE -64,63"), "2A0529B0817F");
        QCOMPARE(assembled("GECF\nTEXT 'a;''¢',NL,NULL,X'81' ; it's a comment\nGSRT"),
                 "2A40C15E7D4A150081002A82");
    }

    void labelsNameWhatFollowsThem() {
        QCOMPARE(
            assembled(
                "* note\nTOP GECF\n TEXT 'A'\nNext:\n GTRU next+2\n GTRU *-TOP\nA:DC B\nB EQU 7"),
            "2A40C1002AFF00062AFF00080007");
        const Program program =
            assemble("p", "ORG 256\nGECF\nCURSOR\nFIELD 2\nORG 16\nGO: GSRT\nEND GO");
        QCOMPARE(program.segments.size(), 2U);
        QCOMPARE(program.segments[0].address, 256);
        QCOMPARE(program.cursors, std::vector<Address>{258});
        QCOMPARE(program.start, 16);
    }

    void mistakesNameTheirLine() {
        const auto cases = std::to_array<std::pair<std::string_view, const char*>>({
            {"", "p: there are no orders in it"},
            {"GSRT\n\nGTRU HOME", "p:3: the label \"HOME\" is not defined"},
            {"A: GSRT\na: GSRT", "p:2: the label \"A\" is defined twice"},
            {"GTRV 0", "p:1: \"GTRV\" is not an order"},
            {"GTRU", "p:1: GTRU takes one address"},
            {"GTRU 32768", "p:1: 32768 is not from 0 to 32767"},
            {"GTRU 99999999999", "p:1: \"99999999999\" is too large"},
            {"GTRU 1 2", "p:1: \"1 2\" is not a number or a label"},
            {"GMVD 1,", "p:1: an operand is missing at a comma"},
            {"GEVM\nDRAW 1024,0", "p:2: 1024 is not from 0 to 1023"},
            {"GEVI2\nDRAW 0,64", "p:2: 64 is not from -64 to 63"},
            {"GEVM\nTEXT 'A'", "p:2: TEXT must follow GECF or GECP"},
            {"GECF\nTEXT 'A", "p:2: a quote is not closed"},
            {"GECF\nTEXT '['", "p:2: the 2250 has no character \"[\""},
            {"GECF HUGE", "p:1: GECF takes BASIC or LARGE, not \"HUGE\""},
            {"DS N\nN: EQU 2", "p:1: the label \"N\" is not defined above this line"},
            {"ORG 3", "p:1: ORG takes an even address"},
            {"GSRT\nORG 0\nGSRT", "p:3: address 0000 is used twice"},
            {"ORG 32766\nGTRU 0", "p:2: the program runs past the buffer's end, 7FFF"},
            {"GSRT\nEND\nGSRT", "p:3: there is more after END"},
        });
        for (const auto& [text, message] : cases) QCOMPARE(assembled(text), message);
    }

    void everyMistakeIsNamedAndNoneMakesMore() {
        QCOMPARE(assembled("A: GEVN\nMOVE 1,1\nGTRU B\nGECF HUGE\nTEXT 'A'\nGTRU A"),
                 "p:1: \"GEVN\" is not an order\np:3: the label \"B\" is not defined\n"
                 "p:4: GECF takes BASIC or LARGE, not \"HUGE\"");
        QCOMPARE(findMistakes("ORG 32766\nGSRT\nGSRT\nGSRT").size(), 1U);
        std::string many;
        for (int i = 0; i < 2000; ++i) many += "?\n";
        QCOMPARE(findMistakes(many).size(), 1000U);
        QCOMPARE(assembled(many).count('\n'), 20);
    }

    void aLegendIsAnUndefinedOrderAndItsData() {
        QCOMPARE(assembled("LEGEND 31,'UP'\nLEGEND 1,'A'"), "2A9F1FE4D7002A9F01C1");
        QCOMPARE(assembled("LEGEND 32,'UP'"), "p:1: 32 is not from 0 to 31");
    }

    void aListingAssemblesToTheSameBytes() {
        int programs = 0;
        for (const Resource& item : resources()) {
            if (!item.name.starts_with("programs/")) continue;
            Bytes buffer = assemble(item.name, item.content).segments.front().bytes;
            buffer.resize(bufferSize);
            QCOMPARE(assemble("listing", listing(buffer)).segments.front().bytes, buffer);
            ++programs;
        }
        QVERIFY(programs > 0);
    }

    // Bits that the 2840 ignores are not listed, so it is the listing that must come back.
    void anyBytesHaveAListing() {
        std::mt19937 random(19);
        for (int round = 0; round < 200; ++round) {
            Bytes buffer;
            for (int i = 0; i < 100; ++i) {
                const Halfword order =
                    halfword(setMode, orderRules()[random() % orderRules().size()].code);
                append(buffer,
                       random() % 5 == 0 ? order : static_cast<Halfword>(random() % 0x8000));
            }
            const std::string text = listing(buffer);
            QCOMPARE(listing(assemble("listing", text).segments.front().bytes), text);
        }
    }

    void damagedTextIsAssembledOrRefused() {
        std::mt19937 random(20);
        int refused = 0;
        for (int round = 0; round < 500; ++round) {
            std::string text(resource("programs/switch.2250"));
            text[random() % text.size()] = static_cast<char>(random());
            if (assembled(text).startsWith("p:")) ++refused;
        }
        QVERIFY(refused > 100 && refused < 500);
    }

    void theDecoderUsesTheManualsWords() {
        const auto decoder = protocol().decoder(Settings());
        const auto host = [&](std::string_view hex) {
            return described(*decoder, Direction::FromHost, hex);
        };
        const auto unit = [&](std::string_view hex) {
            return described(*decoder, Direction::FromTerminal, hex);
        };
        QCOMPARE(unit("03 01 82 00 00 00"), "display 1: attention, unit check");
        QCOMPARE(host("01 01 04 40 00 04"), "display 1: Sense, up to 4 bytes, chained");
        QCOMPARE(host("01 01 0E 00 00 03"), "display 1: Read Manual Input, up to 3 bytes");
        QCOMPARE(
            unit("02 01 0C 00 00 04 00 A0 00 2B"),
            "display 1: channel end, device end; light pen detect, character mode, address 002B");
        QCOMPARE(unit("02 01 0C 00 00 03 40 05 09"),
                 "display 1: channel end, device end; function key 5, overlay 9");
        QCOMPARE(host("01 00 27 00 00 02 01 00"),
                 "display 0: Set Buffer Address and Start at 0100");
        QCOMPARE(host("01 00 56 00 00 00"), "display 0: invalid command 56");
        QCOMPARE(host("47"), "broken frame: type 47 is not a command (01)");
    }
};

QTEST_APPLESS_MAIN(ChannelTest)
#include "channel_test.moc"
