#include "core/protocol/bsc/decoder.h"

#include <array>
#include <utility>

#include "core/codes/text.h"
#include "core/protocol/bsc/parser.h"
#include "core/protocol/bsc/protocol.h"
#include "core/protocol/bsc/records.h"
#include "core/protocol/bsc/sign_on.h"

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

// Marks the passwords in a stream of one code. It does not rely on the frames making sense, since
// a wrong setting or noise must not uncover one.
class SecretWatch {
public:
    explicit SecretWatch(Code code) : code_(code) {}

    bool take(Byte received, Framing framing) {
        if (checksLeft_ > 0) {
            --checksLeft_;
            return true;
        }
        const Controls& c = controlsOf(code_);
        const Byte character =
            code_ == Code::Ascii ? static_cast<Byte>(received & 0x7FU) : received;
        if (character == c.us || character == c.etb || character == c.etx) {
            if (finder_.endRecord()) checksLeft_ = Format{code_, framing}.checkLength();
            return false;
        }
        if (character == c.irs) finder_.endRecord();
        if (character == c.irs || character == c.syn || character == c.dle) return false;
        return finder_.take(code_ == Code::Ascii ? character
                                                 : CodePage::ibm037().character(character));
    }

private:
    Code code_;
    PasswordFinder finder_;
    int checksLeft_ = 0;
};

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

std::string quoted(ByteSpan ebcdic, const CodePage& page) {
    std::string text;
    PasswordFinder finder;
    for (const Byte code : ebcdic) {
        if (finder.take(page.character(code))) return '"' + text + "\" (the rest is hidden)";
        if (CodePage::isGraphic(code)) {
            appendUtf8(text, page.character(code));
        } else {
            text += controlName(page.character(code));
        }
    }
    return '"' + std::string(trimmedRight(text)) + '"';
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
        Description description = side.ended ? describeFrame(side.parser) : describePiece(side);
        description.secret = std::exchange(side.secret, {});
        side.length = 0;
        side.ended = side.padDue = false;
        return description;
    }

private:
    struct Side {
        void noteSecret(Byte character) {
            const Framing framing = parser.format().framing;
            const bool inEbcdic = ebcdic.take(character, framing);
            const bool inAscii = ascii.take(character, framing);
            if (inEbcdic || inAscii) {
                if (secret.empty() || secret.back().first + secret.back().count != length) {
                    secret.push_back({length, 0});
                }
                ++secret.back().count;
            }
            last = character;
            ++length;
        }

        Parser parser;
        SecretWatch ebcdic{Code::Ebcdic};
        SecretWatch ascii{Code::Ascii};
        std::vector<Description::Range> secret;
        std::size_t length = 0;
        Byte last = 0;
        bool ended = false;
        bool padDue = false;
    };

    static Description describePiece(const Side& side) {
        if (side.length == 1 && side.last == pad) return {"PAD", Kind::Idle};
        if (side.parser.inText()) return {"text, not yet ended"};
        if (side.parser.inFrame()) return {"the start of a sequence"};
        return {"characters outside any sequence", Kind::Error};
    }

    Description describeFrame(const Parser& parser) const {
        const Frame& frame = parser.frame();
        if (frame.kind == FrameKind::Invalid) return {"invalid sequence", Kind::Error};
        if (frame.kind != FrameKind::Text) {
            return {controlNames[static_cast<std::size_t>(frame.kind)]};
        }
        if (frame.fault != TextFault::None) {
            return {std::string("text, ") + faultNames[static_cast<std::size_t>(frame.fault)],
                    Kind::Error};
        }
        return {describeBlock(frame.block, parser.format().code)};
    }

    std::string describeBlock(const Block& block, Code code) const {
        const Translator translator(code, CodePage::named(settings_.text("code-page")));
        std::vector<Bytes> records =
            is3780(block, code) ? recordsOf3780(block, code) : block.records;
        if (records.back().empty()) records.pop_back();
        std::string words = std::string(block.transparent ? "transparent text, " : "text, ") +
                            counted(records.size(), "record") +
                            (block.endsText ? ", ETX" : ", ETB");
        if (!records.empty()) words += ':';
        for (const Bytes& record : records) {
            words += ' ' + quoted(translator.toPrint(record), translator.page());
        }
        return words;
    }

    const Settings& settings_;
    std::array<Side, 2> sides_;
};

}  // namespace

std::unique_ptr<Decoder> makeDecoder(const Settings& settings) {
    return std::make_unique<BscDecoder>(settings);
}

}  // namespace multidrop::bsc
