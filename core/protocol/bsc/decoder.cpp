#include <array>
#include <utility>

#include "core/codes/text.h"
#include "core/protocol/bsc/parser.h"
#include "core/protocol/bsc/protocol.h"
#include "core/protocol/bsc/records.h"
#include "core/protocol/bsc/secret_watch.h"

namespace multidrop::bsc {
namespace {

using Kind = Description::Kind;

// In the order of FrameKind, up to Text.
constexpr std::array controlNames{"ENQ",
                                  "ACK0",
                                  "ACK1",
                                  "NAK",
                                  "WACK, wait for acknowledgement",
                                  "RVI, reverse interrupt",
                                  "EOT",
                                  "DLE EOT",
                                  "TTD, temporary text delay",
                                  "BEL"};
// In the order of TextFault.
constexpr std::array faultNames{"", "ENQ in text", "character overflow", "block check error",
                                "block format error"};

std::string controlName(char32_t character) {
    switch (character) {
    case 0x09: return "<HT>";
    case 0x11: return "<DC1>";
    case 0x12: return "<DC2>";
    case 0x13: return "<DC3>";
    case 0x19: return "<EM>";
    case 0x1B: return "<ESC>";
    default: return ".";
    }
}

struct Quotation {
    std::string text;
    bool cut = false;  // at a password
};

Quotation quotationOf(ByteSpan ebcdic, const CodePage& page) {
    std::string text;
    PasswordFinder finder;
    for (const Byte code : ebcdic) {
        if (finder.take(page.character(code))) return {'"' + text + '"', true};
        if (CodePage::isGraphic(code)) {
            appendUtf8(text, page.character(code));
        } else {
            text += controlName(page.character(code));
        }
    }
    return {'"' + std::string(trimmedRight(text)) + '"'};
}

class BscDecoder final : public Decoder {
public:
    explicit BscDecoder(const Settings& settings) : settings_(settings) {}

    bool take(Direction direction, Byte character) override {
        Side& side = sides_[static_cast<std::size_t>(direction)];
        if (side.length == 0 && formatFrom(settings_) != side.parser.format()) {
            side.parser = Parser(formatFrom(settings_));
        }
        side.noteSecret(character);
        // The PAD after a good block belongs with it.
        if (std::exchange(side.padDue, false)) return true;
        ByteSpan one(&character, 1);
        side.ended = side.parser.take(one);
        const Frame& frame = side.parser.frame();
        side.padDue = side.ended && side.parser.format().raw() && frame.kind == FrameKind::Text &&
                      frame.fault == TextFault::None;
        return side.ended && !side.padDue;
    }

    Description describe(Direction direction, ByteSpan /*characters*/) override {
        Side& side = sides_[static_cast<std::size_t>(direction)];
        Description description = side.ended ? describeFrame(side) : describePiece(side);
        if (side.ended && followRefusals(side.parser.frame().kind)) description.kind = Kind::Idle;
        description.secret = std::exchange(side.secret, {});
        side.length = 0;
        side.onlyFill = true;
        side.secretInFrame = side.secretInFrame && !side.ended;
        side.ended = side.padDue = false;
        return description;
    }

private:
    struct Side {
        explicit Side(bool cards) : ebcdic(Code::Ebcdic, cards), ascii(Code::Ascii, cards) {}

        void noteSecret(Byte character) {
            const Framing framing = parser.format().framing;
            const bool inEbcdic = ebcdic.take(character, framing);
            const bool inAscii = ascii.take(character, framing);
            if (inEbcdic || inAscii) {
                if (secret.empty() || secret.back().first + secret.back().count != length) {
                    secret.push_back({length, 0});
                }
                ++secret.back().count;
                secretInFrame = true;
            }
            const bool syn = (parser.format().hasParity() ? character & 0x7FU : character) ==
                             parser.format().controls().syn;
            onlyFill = onlyFill && (syn || character == pad);
            last = character;
            ++length;
        }

        Parser parser;
        SecretWatch ebcdic;
        SecretWatch ascii;
        std::vector<Description::Range> secret;
        std::size_t length = 0;
        Byte last = 0;
        bool secretInFrame = false;  // in any of its pieces
        bool onlyFill = true;        // this piece has nothing but SYN and PAD
        bool ended = false;
        bool padDue = false;
    };

    // Returns whether the frame only repeats a bid that is being refused, and so can be folded.
    bool followRefusals(FrameKind kind) {
        const bool repeats = refusing_ && (kind == FrameKind::Enq || kind == FrameKind::Nak ||
                                           kind == FrameKind::Eot);
        refusing_ = repeats || (kind == FrameKind::Nak && !inTransmission_);
        if (kind == FrameKind::Ack0 || kind == FrameKind::Text) inTransmission_ = true;
        if (kind == FrameKind::Eot) inTransmission_ = false;
        return repeats;
    }

    static Description describePiece(const Side& side) {
        if (side.length == 1 && side.last == pad) return {"PAD", Kind::Idle};
        if (side.parser.inText()) return {"text, not yet ended"};
        if (side.parser.inFrame()) return {"the start of a sequence"};
        if (side.onlyFill) return {"SYN", Kind::Idle};
        return {"characters outside any sequence", Kind::Error};
    }

    Description describeFrame(const Side& side) const {
        const Frame& frame = side.parser.frame();
        if (frame.kind == FrameKind::Invalid) return {"invalid sequence", Kind::Error};
        if (frame.kind != FrameKind::Text) {
            return {controlNames[static_cast<std::size_t>(frame.kind)]};
        }
        if (frame.fault != TextFault::None) {
            return {std::string("text, ") + faultNames[static_cast<std::size_t>(frame.fault)],
                    Kind::Error};
        }
        return {describeBlock(frame.block, side.parser.format().code, side.secretInFrame)};
    }

    std::string describeBlock(const Block& block, Code code, bool hasSecret) const {
        const Translator translator(code, CodePage::named(settings_.text("code-page")));
        std::vector<Bytes> records =
            is3780(block, code) ? recordsOf3780(block, code) : block.records;
        if (records.back().empty()) records.pop_back();
        std::string words = std::string(block.transparent ? "transparent text, " : "text, ") +
                            counted(records.size(), "record") +
                            (block.endsText ? ", ETX" : ", ETB");
        std::string text = records.empty() ? "" : ":";
        // Expanding damaged blanks could join a password to the name before it.
        for (const Bytes& record : hasSecret ? block.records : records) {
            const Quotation quotation = quotationOf(translator.toPrint(record), translator.page());
            text += ' ' + quotation.text;
            if (quotation.cut) return words + text + " (the rest is hidden)";
        }
        // Noise has spoilt the card, so there is no telling where its password is.
        return words + (hasSecret ? " (hidden)" : text);
    }

    const Settings& settings_;
    bool inTransmission_ = false;
    bool refusing_ = false;
    std::array<Side, 2> sides_{Side(false), Side(true)};  // in the order of Direction
};

std::unique_ptr<Decoder> makeDecoder(const Settings& settings) {
    return std::make_unique<BscDecoder>(settings);
}

}  // namespace

const Protocol& protocol() {
    static const Protocol bisync{.name = "BSC", .decoder = makeDecoder};
    return bisync;
}

}  // namespace multidrop::bsc
