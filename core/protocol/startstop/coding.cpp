#include "core/protocol/startstop/coding.h"

#include "core/codes/text.h"

namespace multidrop::startstop {
namespace {

Framing framingOf(Mode mode, const Settings& settings) {
    if (mode == Mode::Cmc || settings.is("framing", "raw")) return Framing::Raw;
    const bool untranslated = mode == Mode::Ibm2741 && settings.is("hercules-code", "none");
    return untranslated ? Framing::Untranslated : Framing::Hercules;
}

Setting keyboardSetting() {
    return Setting::choice("keyboard", keyboardIds(),
                           "the keyboard ID, which picks the translate tables; unless it is "
                           "given, framing=hercules uses 103, ASCII");
}

Setting reverseBitsSetting() {
    Setting setting = Setting::toggle(
        "reverse-bits", false,
        "2741 and CMC: reverse each character, so that a UART sends its highest bit first");
    setting.lineDefaults = {{&LineTraits::realPort, "on"}};
    return setting;
}

}  // namespace

Coding Coding::of(Mode mode, const Settings& settings, Parity parity) {
    Coding coding{.mode = mode, .framing = framingOf(mode, settings)};
    const bool hercules = coding.framing == Framing::Hercules;
    // With seven data bits the port makes and checks the parity bit itself.
    const bool ownParity = settings.is("parity-bit", "check") &&
                           !(settings.given("frame") && settings.text("frame").starts_with('7'));
    if (mode == Mode::Tty && ownParity) coding.parity = parity;
    coding.keyboard = graphicSet(
        hercules && !settings.given("keyboard") ? asciiKeyboard : settings.integer("keyboard"));
    coding.reversed = coding.framing == Framing::Raw && settings.on("reverse-bits");
    const bool chosen = settings.given("line-end") && !settings.is("line-end", "auto");
    coding.crAlone = chosen ? settings.is("line-end", "cr") : hercules;
    return coding;
}

LineFormat Coding::format(double baud) const {
    if (mode == Mode::Tty) return {.baud = baud, .stopBits = baud < 1200 ? 2 : 1};
    return {.baud = baud, .dataBits = framing == Framing::Raw ? 7 : 8};
}

Setting paritySetting() {
    return Setting::choice("parity", {"even", "odd", "none"},
                           "TTY with parity-bit=check: none sends a mark and checks nothing");
}

std::vector<Setting> codingSettings() {
    return {framingSetting(),
            parityBitSetting(),
            paritySetting(),
            keyboardSetting(),
            Setting::choice("line-end", {"auto", "cr-lf", "cr"},
                            "TTY: what RETURN sends; auto is CR alone with framing=hercules"),
            Setting::choice("hercules-code", {"ascii", "none"},
                            "2741 with framing=hercules: ascii for a line that Hercules "
                            "translates, none for one with code=none eol=1F"),
            reverseBitsSetting()};
}

std::optional<Mode> modeNamed(std::string_view name) {
    if (name == "tty") return Mode::Tty;
    if (name == "2741") return Mode::Ibm2741;
    if (name == "cmc") return Mode::Cmc;
    return std::nullopt;
}

Parity parityNamed(std::string_view name) {
    if (name == "even") return Parity::Even;
    return name == "odd" ? Parity::Odd : Parity::Mark;
}

double lineSpeed(const Settings& settings, double rated) {
    return settings.given("baud") ? toNumber(settings.text("baud")).value_or(rated) : rated;
}

}  // namespace multidrop::startstop
