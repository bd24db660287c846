#include "core/terminals/cdc730/display/keys.h"

#include <algorithm>
#include <array>

namespace multidrop::cdc730 {
namespace {

using Shade = KeyCap::Shade;

struct NamedKey {
    double x, y, width;
    Function function;
    const char* name;
    const char* legend;
    const char* pc;
    const char* help;
    Shade shade = Shade::Dark;
    bool repeats = false;
};

constexpr const char* unused = "Not used in 2780 mode";
constexpr std::string_view numericPrefix = "NUM-";

// clang-format off
constexpr auto namedKeys = std::to_array<NamedKey>({
    {0, 0, 1.25, Function::F1, "F1", "F1", "F1", "Status: shows the terminal's status"},
    {1.25, 0, 1.25, Function::F2, "F2", "F2", "F2",
     "End of file: turns END OF FILE on or off. After AUTOLOAD, loads the 2780 emulation"},
    {2.5, 0, 1.25, Function::F3, "F3", "F3", "F3", unused},
    {3.75, 0, 1.25, Function::F4, "F4", "F4", "F4",
     "FCM load: off line, reads the next deck as forms tables"},
    {5, 0, 1.25, Function::F5, "F5", "F5", "F5", unused},
    {6.25, 0, 1.25, Function::F6, "F6", "F6", "F6", "Auxiliary send: prints the screen"},
    {7.5, 0, 1.25, Function::F7, "F7", "F7", "F7",
     "Restart: goes on with a transmission that was stopped"},
    {8.75, 0, 1.25, Function::F0, "F0", "F0", "F10",
     "Release: clears the conditions and silences the alarm"},
    {10.5, 0, 1.5, Function::Unused, "SEND-INDEX", "SEND\nINDEX", "Ctrl+I", unused},
    {12, 0, 1.5, Function::Unused, "RS", "RS", "Ctrl+R", unused},
    {13.5, 0, 1.5, Function::Unused, "TAB-SET", "TAB\nSET", "Ctrl+T", unused},
    {15.5, 0, 1.5, Function::Clear, "CLEAR", "CLEAR", "Esc", "Erases the screen; F1 brings the status back"},
    {17, 0, 1.5, Function::LineClear, "LINE-CLEAR", "LINE\nCLEAR", "End",
     "Erases the line from the cursor on"},
    {13, 1.25, 2, Function::Reset, "RESET", "RESET", "Home",
     "Moves the cursor to the top left corner"},
    {0, 5.25, 1.5, Function::Unused, "INSERT", "INSERT", "Insert", unused},
    {1.5, 5.25, 1.5, Function::Unused, "DEL", "DEL", "Delete", unused},
    {0, 2.25, 1.5, Function::Tab, "TAB", "TAB", "Tab",
     "After the LOCK command, TAB and CLEAR go to the memory display and back"},
    {13.5, 2.25, 1.5, Function::NewLine, "NEW-LINE", "NEW\nLINE", "Shift+Return",
     "Ends the line and moves to the next. Enters a request in the memory display"},
    {13.75, 3.25, 1.25, Function::Etx, "ETX", "ETX", "Return|Enter",
     "Carries out the command that was keyed", Shade::Accent},
    {12, 5.25, 1, Function::Up, "UP", "↑", "Up", "Moves the cursor up",
     Shade::Dark, true},
    {11, 5.25, 1, Function::Left, "LEFT", "←", "Left|Backspace", "Moves the cursor left",
     Shade::Dark, true},
    {13, 5.25, 1, Function::Down, "DOWN", "↓", "Down", "Moves the cursor down",
     Shade::Dark, true},
    {14, 5.25, 1, Function::Right, "RIGHT", "→", "Right", "Moves the cursor right",
     Shade::Dark, true},
});
// clang-format on

KeyCap shiftKey(double x, double y, double width, std::string_view legend) {
    const bool lock = legend == "LOCK";
    return {.x = x,
            .y = y,
            .width = width,
            .lower = {.legend = std::string(legend),
                      .help = lock ? "Holds SHIFT down"
                                   : "Selects the upper character of the next key"},
            .shade = Shade::Dark,
            .modifier = lock ? KeyCap::Modifier::Lock : KeyCap::Modifier::Shift};
}

// The numeric keys are placed as on an adding machine, with 0 as a bar below the rest.
KeyCap numericKey(int digit) {
    const std::string legend = std::to_string(digit);
    const int column = digit == 0 ? 0 : (digit - 1) % 3;
    const int row = 3 - (digit + 2) / 3;
    return {.x = 15.5 + column,
            .y = 1.25 + row,
            .width = digit == 0 ? 3.0 : 1.0,
            .lower = {.name = std::string(numericPrefix) + legend,
                      .legend = legend,
                      .help = "A numeric key: the same as typing " + legend,
                      .repeats = true}};
}

}  // namespace

std::optional<char32_t> digitNamed(std::string_view name) {
    if (!name.starts_with(numericPrefix)) return std::nullopt;
    return static_cast<char32_t>(name.back());
}

Function functionNamed(std::string_view name) {
    return std::ranges::find(namedKeys, name, &NamedKey::name)->function;
}

std::vector<KeyCap> keyCaps() {
    std::vector<KeyCap> caps;
    caps.reserve(namedKeys.size());
    for (const NamedKey& key : namedKeys) {
        caps.push_back({.x = key.x,
                        .y = key.y,
                        .width = key.width,
                        .lower = {key.name, key.legend, key.pc, key.help, 0, key.repeats},
                        .shade = key.shade});
    }
    addCharacterKeys(caps, 0, 1.25, U"1234567890-^\\", U"!\"#$%&'() =");
    addCharacterKeys(caps, 1.5, 2.25, U"QWERTYUIOP@[");
    addCharacterKeys(caps, 1.75, 3.25, U"ASDFGHJKL;:]", U"         +*");
    addCharacterKeys(caps, 2.25, 4.25, U"ZXCVBNM,./_", U"       <>?");
    caps.push_back(shiftKey(0, 3.25, 1.75, "LOCK"));
    caps.push_back(shiftKey(0, 4.25, 2.25, "SHIFT"));
    caps.push_back(shiftKey(13.25, 4.25, 1.75, "SHIFT"));
    caps.push_back({.x = 3.5, .y = 5.25, .width = 7, .lower = Key::of(U' ')});
    for (int digit = 0; digit <= 9; ++digit) caps.push_back(numericKey(digit));
    return caps;
}

}  // namespace multidrop::cdc730
