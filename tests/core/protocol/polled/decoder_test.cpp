#include "core/protocol/polled/decoder.h"

#include <QTest>
#include <array>

#include "core/device/settings.h"

using namespace multidrop;
using namespace polled;

namespace {

// Each frame's kind, as '-' for idle or '!' for an error, and its words.
QStringList decoded(std::initializer_list<std::string_view> turns,
                    const Assignments& settings = {}) {
    const auto decoder = protocol().decoder(Settings({parityBitSetting()}, settings));
    QStringList lines;
    Direction direction = Direction::FromHost;
    for (const std::string_view turn : turns) {
        Bytes frame;
        const auto describe = [&] {
            const Description description = decoder->describe(direction, std::exchange(frame, {}));
            const std::array marks{"", "- ", "! ", "+ "};
            lines << QString::fromStdString(marks.at(static_cast<int>(description.kind)) +
                                            description.words);
        };
        const Bytes bytes = *fromHex(turn);
        for (const Byte byte : bytes) {
            frame.push_back(byte);
            if (decoder->take(direction, byte)) describe();
        }
        if (!frame.empty()) describe();
        direction =
            direction == Direction::FromHost ? Direction::FromTerminal : Direction::FromHost;
    }
    return lines;
}

}  // namespace

class DecoderTest : public QObject {
    Q_OBJECT

private slots:
    void decodesPollsAndWrites() {
        QCOMPARE(decoded({"04 20 7F 20", "04", "04 21 31 20", "02 31 48 49 03 33",
                          "02 04 01 21 31 50", "06", "02 32 5D 0A 03 66", "15", "04 04 41 21 30",
                          "02 21 11 40 18 03 6B", "06", "04"}),
                 (QStringList{"- general poll, control 1", "- EOT, no message",
                              "- specific poll, control 2, display", "text from display \"HI\"",
                              "STX EOT", "write line address, control 2, display", "ACK",
                              "text for line 3 \"►▲\"", "! NAK, parity or LRC error", "EOT",
                              "read memory, controller 41, terminal 21",
                              "! text from terminal 21 \"<CF><NS><CAN>\"", "ACK", "EOT"}));
    }

    void decodesThePrinterAndErrors() {
        QCOMPARE(
            decoded({"01 20 20 40", "15", "04 04 20 20 20", "04", "04 20 7F 20", "02 20 03 23",
                     "02 41 03 01", "04", "04 20 30 77", "41 42"}),
            (QStringList{"write, control 1, printer", "! NAK, printer not ready", "EOT",
                         "- specific poll, control 1, printer", "EOT, printer busy",
                         "- general poll, control 1", "printer available",
                         "! text \"A\", LRC error: 01 for 42", "! EOT, printer buffer overrun",
                         "! invalid command 77, control 1, display", "! out of sequence: AB"}));
        QCOMPARE(decoded({"84 A0 30 A0", "04"}, {{"parity-bit", "check"}}),
                 (QStringList{"- specific poll, control 1, display",
                              "! EOT, no message, parity error"}));
    }

    // Addressing Sequence: the first byte must be SOH or EOT, which may also end an operation.
    void anAddressNeedsItsOpener() {
        QCOMPARE(decoded({"20 30 20"}), QStringList{"! out of sequence:  0 "});
        QCOMPARE(decoded({"01 20 30 40", "06", "04 20 30 20"}),
                 (QStringList{"write, control 1, display", "ACK", "EOT",
                              "- specific poll, control 1, display"}));
    }

    void namesLinesByTable6() {
        QCOMPARE(decoded({"01 20 30 50", "06", "02 3E 7C 03 41", "06", "02 20 41 03 62"}),
                 (QStringList{"write line address, control 1, display", "ACK",
                              "text for line 15 \"¬\"", "ACK", "text for invalid line 20 \"A\""}));
    }
};

QTEST_APPLESS_MAIN(DecoderTest)
#include "decoder_test.moc"
