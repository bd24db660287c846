#include "core/protocol/startstop/coding.h"

#include "core/codes/text.h"

namespace multidrop::startstop {
namespace {

Setting keyboardSetting() {
    return Setting::choice("keyboard", keyboardIds(),
                           "the keyboard ID, which picks the translate tables; unless it is "
                           "given, framing=hercules uses 103, ASCII")
        .titled("Keyboard", "Keyboard ID");
}

Setting reverseBitsSetting() {
    Setting setting =
        Setting::toggle(
            "reverse-bits", false,
            "2741 and CMC: reverse each character, so that a UART sends its highest bit first")
            .titled("Line", "Reverse the bits");
    setting.lineDefaults = {{&LineTraits::realPort, "on"}};
    return setting;
}

}  // namespace

CodingOptions CodingOptions::of(const Settings& settings) {
    // With seven data bits the port makes and checks the parity bit itself.
    const bool sevenBits = settings.given("frame") && settings.text("frame").starts_with('7');
    CodingOptions options{
        .givenMode = modeNamed(settings.text("mode")),
        .rawFraming = settings.is("framing", "raw"),
        .untranslated = settings.is("hercules-code", "none"),
        .ownParity = settings.is("parity-bit", "check") && !sevenBits,
        .parity = parityNamed(settings.text("parity")),
        .reverseBits = settings.on("reverse-bits"),
        .telnetCodes = !settings.has("telnet-codes") || settings.on("telnet-codes")};
    if (settings.given("keyboard")) options.keyboard = settings.integer("keyboard");
    if (settings.has("line-end") && !settings.is("line-end", "auto")) {
        options.crAlone = settings.is("line-end", "cr");
    }
    if (settings.given("baud")) options.baud = toNumber(settings.text("baud"));
    return options;
}

Coding CodingOptions::coding(Mode mode, Parity setupParity) const {
    Framing framing = Framing::Hercules;
    if (mode == Mode::Ibm2741 && untranslated) framing = Framing::Untranslated;
    if (mode == Mode::Cmc || rawFraming) framing = Framing::Raw;
    const bool hercules = framing == Framing::Hercules;
    return {.mode = mode,
            .framing = framing,
            .parity = mode == Mode::Tty && ownParity ? setupParity : Parity::Ignored,
            .keyboard = graphicSet(keyboard.value_or(hercules ? asciiKeyboard : baseKeyboard)),
            .reversed = framing == Framing::Raw && reverseBits,
            .crAlone = crAlone.value_or(hercules),
            .telnetCodes = telnetCodes};
}

LineFormat Coding::format(double baud) const {
    if (mode == Mode::Tty) return {.baud = baud, .stopBits = baud < 1200 ? 2 : 1};
    return {.baud = baud, .dataBits = framing == Framing::Raw ? 7 : 8};
}

Setting paritySetting() {
    return Setting::choice("parity", {"even", "odd", "none"},
                           "TTY with parity-bit=check: none sends a mark and checks nothing")
        .titled("Line", "Parity");
}

std::vector<Setting> codingSettings() {
    return {framingSetting(),
            parityBitSetting(),
            paritySetting(),
            keyboardSetting(),
            Setting::choice("line-end", {"auto", "cr-lf", "cr"},
                            "TTY: what RETURN sends; auto is CR alone with framing=hercules")
                .titled("Session", "RETURN sends"),
            Setting::choice("hercules-code", {"ascii", "none"},
                            "2741 with framing=hercules: ascii for a line that Hercules "
                            "translates, none for one with code=none eol=1F")
                .titled("Host", "Hercules' 2741 translation"),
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

}  // namespace multidrop::startstop
