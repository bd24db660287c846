#include "core/terminals/ibm2250/key_tops.h"

#include <algorithm>
#include <array>

#include "core/codes/text.h"
#include "core/protocol/channel/commands.h"

namespace multidrop::ibm2250 {
namespace {

// In the order of ControlKey.
constexpr auto controlKeyNames = std::to_array<std::string_view>(
    {"END", "CANCEL", "NULL", "BACKSPACE", "JUMP", "ADVANCE", "CONTINUOUS", "ALT+SHIFT"});

KeyCap wide(double x, double y, double width, Key key,
            KeyCap::Modifier modifier = KeyCap::Modifier::None) {
    return {.x = x,
            .y = y,
            .width = width,
            .lower = std::move(key),
            .shade = KeyCap::Shade::Dark,
            .modifier = modifier};
}

// F11 belongs to the application, so the function keys go in tens.
std::string pcKey(int number) {
    if (number == 0) return "F12";
    if (number == channel::functionKeys - 1) return "Shift+F12";
    constexpr auto modifiers = std::to_array<std::string_view>({"", "Shift+", "Ctrl+"});
    return std::string(modifiers[(number - 1) / 10]) + "F" + std::to_string((number - 1) % 10 + 1);
}

// A long legend is broken at the space nearest to its middle.
std::string inTwoLines(std::string legend) {
    constexpr std::size_t maxLine = 8;
    const std::size_t middle = legend.size() / 2;
    const std::size_t after = legend.find(' ', middle);
    const std::size_t space = after != std::string::npos ? after : legend.rfind(' ');
    if (legend.size() > maxLine && space != std::string::npos) legend[space] = '\n';
    return legend;
}

}  // namespace

std::string nameOf(ControlKey key) {
    return std::string(controlKeyNames.at(static_cast<std::size_t>(key)));
}

ControlKey controlKeyNamed(std::string_view name) {
    return static_cast<ControlKey>(std::ranges::find(controlKeyNames, name) -
                                   controlKeyNames.begin());
}

std::vector<KeyCap> alphamericCaps() {
    std::vector<KeyCap> caps;
    addCharacterKeys(caps, 1.25, 0, U"1234567890-&", U"=<;:%'>*()_+");
    addCharacterKeys(caps, 1.75, 1, U"QWERTYUIOP@", U"          ¢");
    addCharacterKeys(caps, 2, 2, U"ASDFGHJKL$#", U"         !\"");
    addCharacterKeys(caps, 2.5, 3, U"ZXCVBNM,./", U"       |¬?");
    const auto front = [&](char32_t character) -> Key& {
        return std::ranges::find(caps, character,
                                 [](const KeyCap& cap) { return cap.lower.character; })
            ->front;
    };
    front(U'5') = {nameOf(ControlKey::End), "END", "Return|Enter",
                   "Tells the host that the message is complete"};
    front(U'0') = {nameOf(ControlKey::Cancel), "CANCEL", "Esc",
                   "Interrupts the host, which decides what it means"};
    front(U'-') = {
        nameOf(ControlKey::Null), "NULL", "Del", "Enters a null, which takes no room", 0, true};

    using enum KeyCap::Modifier;
    const Key shift{.legend = "SHIFT", .help = "Selects the upper character of a key"};
    caps.insert(caps.end(),
                {wide(0, 0, 1.25, {.legend = "ALT", .help = "Selects END, CANCEL or NULL"}, Front),
                 wide(13.25, 0, 1.75,
                      {nameOf(ControlKey::Backspace), "BACK\nSPACE", "Backspace|Left",
                       "Moves the cursor back one position, and erases nothing", 0, true}),
                 wide(0, 1, 1.75,
                      {nameOf(ControlKey::Jump), "JUMP", "Tab|Shift+Return",
                       "Moves the cursor to the start of the next unprotected area"}),
                 wide(12.75, 1, 2.25,
                      {nameOf(ControlKey::Advance), "ADVANCE", "Right",
                       "Moves the cursor on one position", 0, true}),
                 wide(0, 2, 2, {.legend = "LOCK", .help = "Holds SHIFT down"}, Lock),
                 wide(13, 2, 2,
                      {nameOf(ControlKey::Continuous), "CONTIN-\nUOUS", "Ctrl+R",
                       "While it is held, repeats the last key once in every frame"}),
                 wide(0, 3, 2.5, shift, Shift),
                 wide(12.5, 3, 2.5, shift, Shift),
                 {.x = 3.5, .y = 4, .width = 8, .lower = Key::of(U' ')}});
    for (KeyCap& cap : caps) {
        if (cap.modifier != Shift) continue;
        cap.front = {nameOf(ControlKey::Unlock), "UNLOCK", "Ctrl+U",
                     "Unlocks the keyboards when no host has answered"};
    }
    return caps;
}

std::vector<KeyCap> functionCaps(const Legends& legends) {
    // Six rows of six, without the corners. They are wide enough for an overlay's words.
    constexpr int side = 6;
    constexpr double width = 1.7;
    std::vector<KeyCap> caps;
    for (int place = 0; place < side * side; ++place) {
        const int row = place / side;
        const int column = place % side;
        if (row % (side - 1) == 0 && column % (side - 1) == 0) continue;
        const auto number = static_cast<int>(caps.size());
        KeyCap cap{.x = column * width,
                   .y = static_cast<double>(row),
                   .width = width,
                   .lower = {functionKeyName(number), std::to_string(number), pcKey(number),
                             "Sends its number and the overlay code to the host"},
                   .lamp = true};
        if (const std::string& legend = legends[number]; !legend.empty()) {
            cap.front.legend = std::exchange(cap.lower.legend, inTwoLines(legend));
            cap.lower.help = legend + ". " + cap.lower.help;
        }
        caps.push_back(std::move(cap));
    }
    return caps;
}

std::string functionKeyName(int number) {
    return "PF" + std::to_string(number);
}

Byte functionKeyNumber(std::string_view name) {
    return static_cast<Byte>(*toInteger(name.substr(2)));
}

}  // namespace multidrop::ibm2250
