#include "core/protocol/startstop/protocol.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/codes/text.h"
#include "core/protocol/startstop/explainer.h"
#include "core/protocol/startstop/line_code.h"
#include "core/protocol/startstop/password_watch.h"

namespace multidrop::startstop {
namespace {

using namespace control;

constexpr auto startStopFaults = std::to_array<ProtocolFault>({
    {"letter", Role::Text, 0x01,
     "Where parity is checked it becomes a Substitute. Nothing is sent again."},
    {"line", Role::Text, 0, "Neither end can tell. The operator must notice, and try again."},
});

// A frame is a line of text, or a block up to its EOT. What the terminal sends is secret under
// BYPASS, and for one line after the host has asked for a password.
class StartStopDecoder final : public Decoder {
public:
    explicit StartStopDecoder(const Settings& settings)
        : settings_(settings), options_(CodingOptions::of(settings)) {}

    bool take(Direction direction, Byte character) override {
        followMode(direction, character);
        Side& side = sides_[direction == Direction::FromHost ? 0 : 1];
        std::u32string codes;
        side.code->decode(ByteSpan(&character, 1), codes);
        if (direction == Direction::FromTerminal && mode_ == Mode::Tty) keepKeyed(character, codes);
        const bool endsLine = std::ranges::any_of(codes, [](Code code) {
            return isNewLine(code) || code == cr || code == lf || code == circleC;
        });
        const bool secret = direction == Direction::FromTerminal && concealing() && !endsLine &&
                            codes != std::u32string{circleD};
        if (secret) {
            hide(side);
        } else {
            side.codes += codes;
            side.badParity += side.code->inspect(character).badParity && !codes.empty() ? 1 : 0;
        }
        side.eachCode += secret ? FrameExplainer::noCode : chiefOf(codes);
        for (const Code code : codes) follow(direction, code);
        ++side.taken;
        if (codes.empty()) return false;
        const Code last = codes.back();
        if (mode_ != Mode::Tty) return last == circleC;
        return last == nl || last == lf ||
               (last == cr && direction == Direction::FromTerminal && side.code->coding().crAlone);
    }

    Description describe(Direction direction, ByteSpan /*characters*/) override {
        Side& side = sides_[direction == Direction::FromHost ? 0 : 1];
        Description description{.words = words(side.codes), .secret = std::move(side.secret)};
        if (side.badParity > 0) {
            description.kind = Description::Kind::Error;
            description.words += ", " + counted(side.badParity, "parity error");
        }
        description.explainer = FrameExplainer{side.code->coding(), std::move(side.eachCode)};
        side = {.code = std::move(side.code)};
        return description;
    }

    // A password is spared: after a lost one the operator would type it again, unmasked.
    Role roleOf(Direction direction, Byte character) const override {
        const auto& code = sides_[static_cast<std::size_t>(direction)].code;
        if (direction == Direction::FromTerminal && concealing()) return Role::Other;
        const auto first =
            code ? nullptr : LineCode::create(options_.coding(modeShownBy(direction, character)));
        return (code ? code : first)->inspect(character).letter > ' ' ? Role::Text : Role::Other;
    }

private:
    struct Side {
        std::unique_ptr<LineCode> code;
        std::u32string codes;
        std::u32string eachCode;
        std::vector<Description::Range> secret;
        std::size_t taken = 0;
        std::size_t badParity = 0;
    };

    static constexpr Code hidden = 0xFDEF;

    // Hercules' 2741 line implies the signals around a block, so one character can yield two codes.
    static Code chiefOf(std::u32string_view codes) {
        if (codes.empty()) return FrameExplainer::noCode;
        return codes.front() == circleD ? codes.back() : codes.front();
    }

    // The operator may choose any setup, so the traffic has the last word: a TTY has no use for
    // the bits of STX, and a Correspondence host sends neither CR LF nor anything between blocks.
    Mode modeShownBy(Direction direction, Byte character) const {
        if (options_.givenMode) return *options_.givenMode;
        if (options_.rawFraming &&
            (options_.reverseBits ? !mode_ && character == 0x34 : character == 0x16)) {
            return Mode::Ibm2741;
        }
        if (!mode_ || ((character & 0x7FU) == lf && (previous_ & 0x7FU) == cr)) return Mode::Tty;
        const bool stray = direction == Direction::FromHost && !hostInBlock_ &&
                           !options_.reverseBits && sides_[0].code->inspect(character).badParity;
        return stray ? Mode::Tty : *mode_;
    }

    void followMode(Direction direction, Byte character) {
        if (sides_[0].taken + sides_[1].taken == 0) {
            // The settings can change between two frames.
            const CodingOptions options = CodingOptions::of(settings_);
            if (std::exchange(options_, options) != options) mode_.reset();
        }
        const Mode mode = modeShownBy(direction, character);
        previous_ = character;
        if (std::exchange(mode_, mode) == mode) return;
        Coding coding = options_.coding(mode);
        // A stored setup's parity is not known here.
        if (!options_.givenMode) coding.parity = Parity::Ignored;
        sides_[0].code = LineCode::create(coding);
        coding.host = true;
        sides_[1].code = LineCode::create(coding);
    }

    // The line code drops NUL, DEL and a second CR as fill. A terminal sends fill only as DELs that
    // follow a movement of the carrier, and only with raw framing: the rest were keyed.
    void keepKeyed(Byte character, std::u32string& codes) {
        const Code code = character & 0x7FU;
        if (codes.empty() && (code != del || !fillMayFollow_)) codes += code;
        if (code == del) return;
        fillMayFollow_ =
            options_.rawFraming && (code == ht || code == bs || code == lf || code == ff);
    }

    static void hide(Side& side) {
        if (side.codes.ends_with(hidden)) {
            ++side.secret.back().count;
        } else {
            side.codes += hidden;
            side.secret.push_back({side.taken, 1});
        }
    }

    bool concealing() const { return password_.asked() || (bypassed_ && mode_ != Mode::Tty); }

    void follow(Direction direction, Code code) {
        if (direction == Direction::FromTerminal) return password_.fromTerminal(code);
        password_.fromHost(code);
        if (code == circleD || code == circleC) hostInBlock_ = code == circleD;
        if (code == circleC) sides_[1].code->endBlock();
        if (code == bypass || code == restore) bypassed_ = code == bypass;
    }

    static std::string words(std::u32string_view codes) {
        std::vector<std::string> items;
        bool inText = false;
        for (const Code code : codes) {
            const std::string_view name = code == hidden ? "(hidden)" : acronym(code);
            if (!name.empty()) {
                if (code == nl && !items.empty() && items.back() == "CR") items.pop_back();
                items.emplace_back(name);
            } else {
                if (!inText) items.emplace_back("\"\"");
                items.back().pop_back();
                appendUtf8(items.back(), code);
                items.back() += '"';
            }
            inText = name.empty();
        }
        return items.empty() ? "fill" : join(items, " ");
    }

    const Settings& settings_;
    CodingOptions options_;
    std::optional<Mode> mode_;
    std::array<Side, 2> sides_;
    Byte previous_ = 0;
    bool hostInBlock_ = false;
    bool fillMayFollow_ = false;
    bool bypassed_ = false;
    PasswordWatch password_;
};

}  // namespace

const Protocol& protocol() {
    static const Protocol startStop{
        .name = "start-stop",
        .decoder = [](const Settings& settings) -> std::unique_ptr<Decoder> {
            return std::make_unique<StartStopDecoder>(settings);
        },
        .faults = startStopFaults};
    return startStop;
}

}  // namespace multidrop::startstop
