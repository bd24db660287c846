#include "core/terminals/sd1110/keys.h"

#include <algorithm>
#include <array>

#include "core/codes/text.h"

namespace multidrop::sd1110 {
namespace {

struct NamedKey {
    std::string_view name;
    Stroke stroke;
    std::string_view legend;
    std::string_view pc;
    std::string_view help;
};

constexpr auto namedKeys = std::to_array<NamedKey>({
    {"LEFT",
     {Function::Left, 80ms},
     "←",
     "Left|Backspace",
     "Moves the cursor back; slews when held"},
    {"CTRL+LEFT",
     {Function::Left, 40ms},
     "",
     "Ctrl+Left",
     "The same as LEFT, but slews twice as fast"},
    {"RIGHT",
     {Function::Right, 80ms},
     "→",
     "Right|Tab",
     "Moves the cursor on, or from a field's dots to the next field; slews when held"},
    {"CTRL+RIGHT",
     {Function::Right, 20ms},
     "",
     "Ctrl+Right",
     "The same as RIGHT, but slews four times as fast"},
    {"UP", {Function::Up, 80ms}, "↑", "Up", "Moves the cursor to the start of the line above"},
    {"DOWN",
     {Function::Down, 80ms},
     "↓",
     "Down",
     "Moves the cursor to the start of the line below"},
    {"DIAGONAL",
     {Function::Diagonal},
     "↘",
     "End",
     "Moves the cursor to the last place that can be keyed"},
    {"CTRL+DIAGONAL",
     {Function::ControlDiagonal},
     "",
     "Home",
     "Moves the cursor to the first place that can be keyed"},
    {"INS",
     {Function::Insert},
     "INS",
     "Insert",
     "Inserts what is keyed next, until an edit key is used"},
    {"DLT",
     {Function::Delete, 40ms},
     "DLT",
     "Delete",
     "Deletes the character at the cursor; slews to the end of the line when held"},
    {"CTRL+DLT",
     {Function::Delete, 20ms},
     "",
     "Ctrl+Delete",
     "The same as DLT, but slews twice as fast"},
    {"SF", {Function::StartFrom}, "SF", "F5", "Start from: the next message begins at the cursor"},
    {"XMIT",
     {Function::Transmit},
     "XMIT",
     "Return|Enter",
     "Sends the message at the host's next poll"},
    {"RESET",
     {Function::Reset},
     "RESET",
     "Esc",
     "Takes back XMIT and SF; held for a third of a second, clears a form's fields"},
    {"CTRL+RESET",
     {Function::ControlReset},
     "",
     "F2",
     "Erases everything and unlocks the keyboard"},
    {"RETURN",
     {Function::Return},
     "RETURN",
     "Shift+Return|Shift+Enter",
     "Starts a new line; on a form, goes to the next line's field"},
});

Key key(std::string_view name) {
    if (name.empty()) return {};
    const NamedKey& entry = *std::ranges::find(namedKeys, name, &NamedKey::name);
    return {.name = std::string(name),
            .legend = std::string(entry.legend),
            .pc = std::string(entry.pc),
            .help = std::string(entry.help),
            .stroke = entry.stroke.function == Function::Reset ? thirdOfASecond : 0us};
}

KeyCap cap(double x, double y, double width, std::string_view name,
           std::string_view withCtrl = {}) {
    return {.x = x,
            .y = y,
            .width = width,
            .lower = key(name),
            .front = key(withCtrl),
            .shade = name == "XMIT" ? KeyCap::Shade::Accent : KeyCap::Shade::Dark};
}

KeyCap modifier(double x, double y, double width, KeyCap::Modifier kind) {
    const bool shift = kind == KeyCap::Modifier::Shift;
    return {.x = x,
            .y = y,
            .width = width,
            .lower = {.legend = shift ? "SHIFT" : "CTRL",
                      .help = shift ? "Selects the next key's upper symbol"
                                    : "Changes the next DIAGONAL or RESET, or speeds up a slew"},
            .shade = KeyCap::Shade::Dark,
            .modifier = kind};
}

// Only a key with a name is known to be released.
void applyOption7(Key& data, std::u32string_view slewing) {
    data.repeats = false;
    if (data.character == 0 || slewing.find(data.character) == std::u32string_view::npos) return;
    data.name = data.character == U' ' ? "SPACE" : toUtf8(data.character);
    data.pc = data.character == U' ' ? "Space" : data.name;
    data.help = "A data key that slews when held";
}

}  // namespace

std::optional<Stroke> strokeNamed(std::string_view name) {
    const auto found = std::ranges::find(namedKeys, name, &NamedKey::name);
    return found == namedKeys.end() ? std::nullopt : std::optional(found->stroke);
}

std::vector<KeyCap> keyCaps(std::u32string_view slewing) {
    std::vector<KeyCap> caps;
    addCharacterKeys(caps, 1, 1, U"1234567890:-", U"!\"#$%&'() *=");
    addCharacterKeys(caps, 1.5, 2, U"QWERTYUIOP", U"         @");
    addCharacterKeys(caps, 1.75, 3, U"ASDFGHJKL;", U"       [≠+");
    addCharacterKeys(caps, 2.25, 4, U"ZXCVBNM,./", U"     ↑]<>?");
    caps.push_back({.x = 3.25, .y = 5, .width = 8, .lower = Key::of(U' ')});
    for (KeyCap& data : caps) {
        applyOption7(data.lower, slewing);
        applyOption7(data.upper, slewing);
    }
    caps.insert(
        caps.end(),
        {cap(0, 0, 1.75, "RESET", "CTRL+RESET"), cap(2.5, 0, 1.25, "SF"), cap(3.75, 0, 1.25, "INS"),
         cap(5, 0, 1.25, "DLT", "CTRL+DLT"), cap(7.75, 0, 1.25, "LEFT", "CTRL+LEFT"),
         cap(9, 0, 1.25, "RIGHT", "CTRL+RIGHT"), cap(10.25, 0, 1.25, "UP"),
         cap(11.5, 0, 1.25, "DOWN"), cap(12.75, 0, 1.25, "DIAGONAL", "CTRL+DIAGONAL"),
         cap(11.5, 2, 2.5, "RETURN"), modifier(0, 3, 1.75, KeyCap::Modifier::Front),
         cap(11.75, 3, 2.25, "XMIT"), modifier(0, 4, 2.25, KeyCap::Modifier::Shift),
         modifier(12.25, 4, 1.75, KeyCap::Modifier::Shift)});
    return caps;
}

}  // namespace multidrop::sd1110
