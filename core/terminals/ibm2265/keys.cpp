#include "core/terminals/ibm2265/keys.h"

#include <algorithm>
#include <array>

namespace multidrop::ibm2265 {
namespace {

struct ControlKey {
    Function function;
    std::string_view name;
    std::string_view legend;
    std::string_view pc;
    std::string_view help;
};

constexpr auto controlKeys = std::to_array<ControlKey>({
    {Function::Enter, "ENTER", "ENTER", "Return|Enter",
     "Ends the message at the cursor; it goes to the host at the next poll"},
    {Function::Print, "PRINT", "PRINT", "F8", "Prints the screen as far as the cursor on the 1053"},
    {Function::NewLine, "NEW-LINE", "NEW LINE", "Shift+Return|Shift+Enter",
     "Puts ▲ and goes to the next line; the rest of this line is not sent"},
    {Function::Down, "DOWN", "DOWN", "Down", "Moves the cursor down a line"},
    {Function::SpaceErase, "SPACE/ERASE", "SPACE/ERASE", "Space|Delete",
     "Erases the position at the cursor and moves on; repeats when held"},
    {Function::Advance, "ADVANCE", "ADVANCE", "Right",
     "Moves the cursor to the right; repeats when held"},
    {Function::Backspace, "BKSP", "BKSP", "Backspace|Left",
     "Moves the cursor to the left; repeats when held"},
    {Function::Start, "START", "START", "Insert|F5",
     "Puts ►, where the message starts; if there is one, erases the message back to it"},
    {Function::Up, "UP", "UP", "Up", "Moves the cursor up a line"},
    {Function::Reset, "RESET", "RESET", "Esc",
     "Unlocks the keyboard, and cancels a pending ENTER or PRINT"},
    {Function::EraseDisplay, "ERASE-DPLY", "ERASE\nDPLY", "F2",
     "Erases the screen and puts ► in the first position"},
    {Function::EraseEol, "ERASE-EOL", "ERASE\nEOL", "F3|End",
     "Erases from the cursor to the end of the line"},
    {Function::EraseEos, "ERASE-EOS", "ERASE\nEOS", "F4",
     "Erases from the cursor to the end of the screen"},
    {Function::Test, "TEST", "TEST", "F9",
     "Goes off line for the wrap test: TEST, RESET, ENTER, TEST, RESET"},
    {Function::Tab, "TAB", "TAB", "Tab", "Moves the cursor to just after the next colon"},
    {Function::ShiftedLetter, "SHIFT+LETTER", "", "F12",
     "SHIFT with a key that has one character is an error, and locks the keyboard"},
});

Key key(Function function) {
    const ControlKey& entry = *std::ranges::find(controlKeys, function, &ControlKey::function);
    return {.name = std::string(entry.name),
            .legend = std::string(entry.legend),
            .pc = std::string(entry.pc),
            .help = std::string(entry.help),
            .character = function == Function::SpaceErase ? U' ' : 0};
}

KeyCap controlCap(double x, double y, double width, Function lower) {
    return {.x = x, .y = y, .width = width, .lower = key(lower), .shade = KeyCap::Shade::Dark};
}

KeyCap controlCap(double x, double y, double width, Function lower, Function upper) {
    KeyCap cap = controlCap(x, y, width, lower);
    cap.upper = key(upper);
    return cap;
}

KeyCap shiftCap(double x, double width) {
    return {.x = x,
            .y = 3,
            .width = width,
            .lower = {.legend = "SHIFT", .help = "Selects the upper half of the next key"},
            .shade = KeyCap::Shade::Dark,
            .modifier = KeyCap::Modifier::Shift};
}

}  // namespace

Function functionNamed(std::string_view name) {
    return std::ranges::find(controlKeys, name, &ControlKey::name)->function;
}

std::vector<KeyCap> keyCaps(const Language& language) {
    const std::u32string nationals(language.nationals);
    std::vector<KeyCap> caps;
    addCharacterKeys(caps, 1.25, 0, U"1234567890-&", U"=<;:%'>*()_+");
    addCharacterKeys(caps, 1.75, 1, U"QWERTYUIOP" + nationals.substr(2, 1));
    addCharacterKeys(caps, 2, 2, U"ASDFGHJKL" + nationals.substr(1, 1) + nationals.substr(0, 1));
    addCharacterKeys(caps, 2.5, 3, U"ZXCVBNM,./", U"       |¬?");
    for (KeyCap& cap : caps) {
        if (cap.upper.character == 0) cap.upper = key(Function::ShiftedLetter);
    }

    KeyCap bar = controlCap(3.5, 4, 8, Function::Advance, Function::SpaceErase);
    bar.shade = KeyCap::Shade::Light;
    KeyCap enter = controlCap(13, 4, 2, Function::Enter);
    enter.shade = KeyCap::Shade::Accent;
    caps.insert(
        caps.end(),
        {controlCap(0, 0, 1.25, Function::Test), controlCap(13.25, 0, 1.75, Function::Backspace),
         controlCap(0, 1, 1.75, Function::Tab),
         controlCap(12.75, 1, 2.25, Function::Up, Function::Start),
         controlCap(0, 2, 2, Function::Reset),
         controlCap(13, 2, 2, Function::Down, Function::NewLine), shiftCap(0, 2.5),
         shiftCap(12.5, 2.5), controlCap(0, 4, 2, Function::Print), bar, enter,
         controlCap(15.5, 0, 2.25, Function::EraseDisplay),
         controlCap(15.5, 1, 2.25, Function::EraseEos),
         controlCap(15.5, 2, 2.25, Function::EraseEol)});
    return caps;
}

}  // namespace multidrop::ibm2265
