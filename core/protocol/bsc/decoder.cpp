#include <array>
#include <optional>
#include <utility>

#include "core/codes/text.h"
#include "core/protocol/bsc/explainer.h"
#include "core/protocol/bsc/parser.h"
#include "core/protocol/bsc/protocol.h"
#include "core/protocol/bsc/records.h"
#include "core/protocol/bsc/secret_watch.h"

namespace multidrop::bsc {
namespace {

using Kind = Description::Kind;
using CharacterRole = multidrop::Role;  // not a station's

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

constexpr auto bscFaults = std::to_array<ProtocolFault>({
    {"block", CharacterRole::Text, 0x01,
     "Its block check fails, the receiver answers NAK, and it is sent again."},
    {"block", CharacterRole::Block, 0,
     "After 3 seconds the sender asks with ENQ, gets the old ACK, and sends it again."},
    {"reply", CharacterRole::Reply, 0,
     "After 3 seconds the sender asks with ENQ, and the reply is repeated."},
    {"bid", CharacterRole::Request, 0, "After 1 or 3 seconds the sender bids again."},
});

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
        if (side.length == 0) side.after = progressOf(side.parser);
        side.noteSecret(character);
        // The PAD after a good block belongs with it.
        if (std::exchange(side.padDue, false)) return true;
        ByteSpan one(&character, 1);
        side.ended = side.parser.take(one);
        const Frame& frame = side.parser.frame();
        if (side.ended) follow(direction, frame.kind);
        side.padDue = side.ended && side.parser.format().raw() && frame.kind == FrameKind::Text &&
                      frame.fault == TextFault::None;
        return side.ended && !side.padDue;
    }

    Description describe(Direction direction, ByteSpan /*characters*/) override {
        Side& side = sides_[static_cast<std::size_t>(direction)];
        Description description = side.ended ? describeFrame(side) : describePiece(side);
        if (side.ended && followRefusals(side.parser.frame().kind, side.phase))
            description.kind = Kind::Idle;
        if (side.ended && side.recovers) markRecovery(side.parser.frame().kind, description);
        const Format& format = side.parser.format();
        description.explainer = FrameExplainer{&page(), format.code == Code::Ascii, format.raw(),
                                               side.after, side.phase};
        description.secret = std::exchange(side.secret, {});
        side.length = 0;
        side.onlyFill = true;
        side.secretInFrame = side.secretInFrame && !side.ended;
        side.ended = side.padDue = false;
        return description;
    }

    CharacterRole roleOf(Direction direction, Byte character) const override {
        const Side& side = sides_[static_cast<std::size_t>(direction)];
        const Format format = formatFrom(settings_);
        const Controls& c = format.controls();
        const Byte code = format.hasParity() ? static_cast<Byte>(character & 0x7FU) : character;
        // A side's parser gets its format with its first character.
        switch (format == side.parser.format() ? side.parser.expects() : Parser(format).expects()) {
        case Parser::Expects::Sync:
        case Parser::Expects::Pad: return CharacterRole::Fill;
        case Parser::Expects::Text:
        case Parser::Expects::Data:
            return code >= c.blank ? CharacterRole::Text : CharacterRole::Other;
        case Parser::Expects::Start: break;
        default: return CharacterRole::Other;
        }
        if (code == c.syn) return CharacterRole::Fill;
        if (phase_ == Phase::Contention)
            return code == c.enq ? CharacterRole::Request : CharacterRole::Other;
        if (direction != sender_)
            return phase_ == Phase::BlockUnanswered ? CharacterRole::Reply : CharacterRole::Other;
        return code == c.stx || code == c.soh || code == c.dle ? CharacterRole::Block
                                                               : CharacterRole::Other;
    }

    // A receiver answers a good block at its check, while the PAD is still on its way.
    Overlap overlap() const override { return Overlap::Tails; }

private:
    using After = FrameExplainer::After;
    using Phase = FrameExplainer::Phase;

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
        After after = After::Nothing;
        Phase phase = Phase::Contention;  // when its latest frame ended
        bool recovers = false;            // that frame was a part of a recovery
    };

    static After progressOf(const Parser& parser) {
        if (!parser.inText()) return parser.inFrame() ? After::Sync : After::Nothing;
        return parser.frame().block.transparent ? After::TransparentText : After::Text;
    }

    // Follows the odd/even count (3.2.3.4), to tell a recovery from the ordinary course.
    void follow(Direction direction, FrameKind kind) {
        Side& side = sides_[static_cast<std::size_t>(direction)];
        side.phase = phase_;
        const bool unanswered = phase_ == Phase::BlockUnanswered;
        // The monitor has seen a lost reply, so the block may look answered when ENQ comes.
        const bool asks = kind == FrameKind::Enq && phase_ != Phase::Contention &&
                          direction == sender_ && !waiting_;
        const bool repeats = std::exchange(asked_, asks) && direction != sender_;
        recovering_ = unanswered && (recovering_ || asks || kind == FrameKind::Nak);
        side.recovers = recovering_ || asks || repeats;
        if (direction != sender_) waiting_ = kind == FrameKind::Wack;
        if (kind == FrameKind::Eot || kind == FrameKind::Disconnect) {
            phase_ = Phase::Contention;
            wanted_ = FrameKind::Ack1;
        } else if (kind == FrameKind::Text) {
            phase_ = Phase::BlockUnanswered;
            sender_ = direction;
        } else if (unanswered && (kind == wanted_ || kind == FrameKind::Rvi)) {
            phase_ = Phase::BetweenBlocks;
            wanted_ = otherThan(wanted_);
        } else if (phase_ == Phase::Contention && kind == FrameKind::Ack0) {
            phase_ = Phase::BetweenBlocks;
            sender_ = opposite(direction);
        }
    }

    static void markRecovery(FrameKind kind, Description& description) {
        if (description.kind != Kind::Normal) return;
        description.kind = Kind::Recovery;
        if (kind == FrameKind::Text) description.words.insert(0, "retry: ");
        if (kind == FrameKind::Nak) description.words += ", send it again";
        if (kind == FrameKind::Enq) description.words += ", repeat your reply";
    }

    const CodePage& page() const { return CodePage::named(settings_.text("code-page")); }

    // Returns whether the frame only repeats a bid that is being refused, and so can be folded.
    bool followRefusals(FrameKind kind, Phase phase) {
        const bool repeats = refusing_ && (kind == FrameKind::Enq || kind == FrameKind::Nak ||
                                           kind == FrameKind::Eot);
        refusing_ = repeats || (kind == FrameKind::Nak && phase == Phase::Contention);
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
        const Translator translator(code, page());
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
    Phase phase_ = Phase::Contention;
    Direction sender_ = Direction::FromHost;  // of the text
    FrameKind wanted_ = FrameKind::Ack1;
    bool waiting_ = false;  // the last reply was WACK, so an ENQ is no sign of trouble
    bool asked_ = false;    // the last frame was an ENQ that asked for a reply again
    bool recovering_ = false;
    bool refusing_ = false;
    std::array<Side, 2> sides_{Side(false), Side(true)};  // in the order of Direction
};

std::unique_ptr<Decoder> makeDecoder(const Settings& settings) {
    return std::make_unique<BscDecoder>(settings);
}

}  // namespace

const Protocol& protocol() {
    static const Protocol bisync{.name = "BSC", .decoder = makeDecoder, .faults = bscFaults};
    return bisync;
}

}  // namespace multidrop::bsc
