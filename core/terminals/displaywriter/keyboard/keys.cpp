#include "core/terminals/displaywriter/keyboard/keys.h"

#include <algorithm>
#include <array>

#include "core/codes/text.h"

namespace multidrop::displaywriter {
namespace {

using namespace control;
using Shade = KeyCap::Shade;

struct Row {
    std::string_view name;
    std::string_view legend;
    std::string_view pc;
    Keystroke stroke;
    std::string_view help;
};

// clang-format off
constexpr auto namedKeys = [] { using enum Function; return std::to_array<Row>({
    {"ATTN", "ATTN", "F1|Pause", {Attention},
     "2741 and CMC: abort the line being sent, or interrupt the remote station"},
    {"BREAK", "BREAK", "F1|Pause", {Attention},
     "TTY: send a break, or unlock the keyboard after one was received"},
    {"COMM-START", "COMM\nSTART", "F2", {CommStart},
     "Take the line from STANDBY to SEND; with the link down, place the call"},
    {"DOC-SEND", "DOC\nSEND", "F3", {DocumentSend}, "Start, stop or resume sending a document"},
    {"HISTORY-STORE", "HIST\nSTORE", "F4", {HistoryStore},
     "Start or stop storing the session in a document"},
    {"CTRL+HISTORY-STORE", "TRACE", "Shift+F4|Ctrl+F4", {Trace},
     "Turn the ASYNC trace on or off"},
    {"HERE-IS", "HERE\nIS", "F5", {HereIs}, "TTY: send the terminal ID"},
    {"RESET", "RESET", "F6", {Reset}, "CMC: give up the line, so that either station can start"},
    {"REQUEST", "REQST", "F7", {Request}, "Print documents, or list the diskette"},
    {"SCREEN-FORMAT", "SCRN\nFMT", "Shift+F7", {ScreenFormat}, "Hide or display control codes"},
    {"CHANGE-FORMAT", "CHG\nFMT", "F8", {ChangeFormat}, "Change the margins and tabs"},
    {"KEYBOARD-CHANGE", "KYB\nCHG", "Shift+F8", {KeyboardChange},
     "Change the keyboard ID, and with it the translate tables"},
    {"DISC", "DISC", "F9", {Disconnect}, "Disconnect the line"},
    {"END", "END", "F10", {End}, "After DISC: leave the session for the Setup Selection menu"},
    {"CANCEL", "CANCL", "F12", {Cancel}, "Leave a menu or a prompt"},
    {"MESSAGE", "MSG", "Shift+F2", {Message}, "Show earlier messages, one at a time"},
    {"REPLY", "REPLY", "Shift+F12", {Reply}, "Clear the message line"},
    {"ENTER", "ENTER", "Enter", {Enter}, "Answer a menu or a prompt; in a session it is RETURN"},
    {"UP", "↑", "Up", {Up}, "Move the cursor up through the history"},
    {"DOWN", "↓", "Down", {Down}, "Move the cursor down"},
    {"LEFT", "←", "Left", {Left}, "Move the cursor back by a character or a control code"},
    {"RIGHT", "→", "Right", {Right}, "Move the cursor on by a character or a control code"},
    {"SCREEN-UP", "SCRN\nUP", "PgUp", {ScreenUp}, "Move the cursor up by a screen"},
    {"SCREEN-DOWN", "SCRN\nDOWN", "PgDown", {ScreenDown}, "Move the cursor down by a screen"},
    {"BOUNDARY-UP", "TOP", "Ctrl+Home", {BoundaryUp}, "Go to the top of the history"},
    {"BOUNDARY-DOWN", "FOOT", "End|Ctrl+End", {BoundaryDown},
     "Go to the foot of the history, where typing is sent"},
    {"BOUNDARY-LEFT", "BDRY", "Home|Ctrl+Left", {BoundaryLeft}, "Go to the start of the line"},
    {"BOUNDARY-RIGHT", "BDRY", "Ctrl+Right", {BoundaryRight}, "Go to the end of the line"},
    {"RETURN", "RETURN", "Return", {Text, nl}, "End the line; in a menu it is ENTER"},
    {"REQUIRED-RETURN", "REQD", "Shift+Return", {Text, rnl}, "Required carrier return"},
    {"TAB", "TAB", "Tab", {Text, ht}, "Tab"},
    {"REQUIRED-TAB", "REQD", "Shift+Tab", {Text, it}, "Required (indent) tab"},
    {"BKSP", "BKSP", "Backspace", {Text, bs}, "Backspace"},
    {"DEL", "DEL", "Del", {Text, del}, "TTY: delete (rubout). CMC: idle"},
    {"ESC", "ESC", "Esc|Ctrl+[", {Text, esc}, "TTY: escape. In a menu it is CANCEL"},
    {"INDEX", "INDEX", "Ctrl+Return", {Text, lf}, "Line feed"},
    {"INDEX-RETURN", "IRT", "Ctrl+8", {Text, irt}, "Index return"},
    {"PAGE-END", "PAGE\nEND", "Ctrl+PgDown", {Text, ff}, "TTY: form feed. CMC: card eject"},
    {"REQUIRED-PAGE-END", "REQD", "Ctrl+PgUp", {Text, rff}, "Required page end"},
    {"STOP", "STOP", "Ctrl+1", {Text, stp}, "CMC: stop code. TTY: bell"},
    {"SWITCH", "SW", "Ctrl+2", {Text, sw}, "CMC: switch code"},
    {"REPEAT", "RPT", "Ctrl+3", {Text, rpt}, "CMC: repeat code"},
    {"WORD-UNDERSCORE", "WORD", "Ctrl+4", {Text, wus}, "CMC: underscore the last word"},
    {"REQUIRED-SPACE", "REQD SPACE", "Ctrl+5", {Text, rsp}, "Required space"},
    {"SYLLABLE-HYPHEN", "SYL", "Ctrl+7", {Text, syllableHyphen}, "Syllable hyphen"},
    {"HALF-INDEX-UP", "½↑", "Ctrl+Up", {Text, sps}, "CMC: start a superscript, or end a subscript"},
    {"HALF-INDEX-DOWN", "½↓", "Ctrl+Down", {Text, sbs},
     "CMC: start a subscript, or end a superscript"},
    {"NUL", "NUL", "Ctrl+Space", {Text, nul}, "TTY: null"},
    {"FS", "FS", "Ctrl+\\", {Text, 0x1C}, "TTY: file separator"},
    {"GS", "GS", "Ctrl+]", {Text, 0x1D}, "TTY: group separator"},
    {"RS", "RS", "Ctrl+6", {Text, irs}, "TTY: record separator"},
    {"US", "US", "Ctrl+-", {Text, 0x1F}, "TTY: unit separator"},
}); }();

// A named key on its own top, with what Shift and CTRL make of it.
struct Place {
    double x, y, width;
    std::string_view lower, upper, front;
    Shade shade = Shade::Dark;
};

constexpr double inboard = 2.9;
constexpr double outboard = inboard + 15.3;

constexpr auto places = std::to_array<Place>({
    {0, 0, 1.3, "ATTN", "", "", Shade::Accent},      {1.3, 0, 1.3, "COMM-START", "", "", Shade::Accent},
    {0, 1, 1.3, "DOC-SEND"},                         {1.3, 1, 1.3, "HISTORY-STORE", "", "CTRL+HISTORY-STORE"},
    {0, 2, 1.3, "RESET"},                            {1.3, 2, 1.3, "REQUEST"},
    {0, 3, 1.3, "CHANGE-FORMAT"},                    {1.3, 3, 1.3, "SCREEN-FORMAT"},
    {0, 4, 1.3, "KEYBOARD-CHANGE"},                  {1.3, 4, 1.3, "PAGE-END", "", "REQUIRED-PAGE-END"},
    {inboard + 13, 0, 2, "BKSP"},
    {inboard, 1, 1.5, "TAB", "REQUIRED-TAB"},        {inboard + 13.5, 1, 1.5, "INDEX", "", "INDEX-RETURN"},
    {inboard, 2, 1.25, "ESC"},                       {inboard + 13.25, 2, 1.75, "RETURN", "REQUIRED-RETURN"},
    {inboard + 11.5, 4, 1.5, "DEL"},                 {inboard + 13, 4, 2, "ENTER", "", "", Shade::Accent},
    {outboard, 0, 1.2, "DISC"},                      {outboard + 1.2, 0, 1.2, "END"},
    {outboard + 2.4, 0, 1.2, "CANCEL"},
    {outboard, 1, 1.2, "MESSAGE"},                   {outboard + 1.2, 1, 1.2, "REPLY"},
    {outboard, 3, 1.2, "SCREEN-UP"},                 {outboard + 1.2, 3, 1.2, "UP", "", "BOUNDARY-UP"},
    {outboard + 2.4, 3, 1.2, "SCREEN-DOWN"},
    {outboard, 4, 1.2, "LEFT", "", "BOUNDARY-LEFT"}, {outboard + 1.2, 4, 1.2, "DOWN", "", "BOUNDARY-DOWN"},
    {outboard + 2.4, 4, 1.2, "RIGHT", "", "BOUNDARY-RIGHT"},
});

// The graphic keys, as keyboard 1 has them engraved in lower case.
struct GraphicRow {
    double x;
    std::u32string_view keys;
};

constexpr auto graphicRows = std::to_array<GraphicRow>({
    {inboard, U"±1234567890-="}, {inboard + 1.5, U"qwertyuiop½]"},
    {inboard + 1.25, U"asdfghjkl;'²"}, {inboard + 1.75, U"§zxcvbnm,./"}});

struct Front {
    char32_t key;
    std::string_view tty, typewriter;
};

constexpr auto fronts = std::to_array<Front>({
    {U'1', "", "STOP"}, {U'2', "", "SWITCH"}, {U'3', "", "REPEAT"}, {U'4', "", "WORD-UNDERSCORE"},
    {U'6', "RS", ""}, {U'7', "", "SYLLABLE-HYPHEN"}, {U'-', "US", ""}, {U']', "GS", ""},
    {U'½', "FS", ""}, {U'y', "", "HALF-INDEX-UP"}, {U'h', "", "HALF-INDEX-DOWN"}});
// clang-format on

constexpr std::string_view controlPrefix = "CTRL+";

Key keyOf(const Row& row) {
    const bool moves =
        row.stroke.function >= Function::Up && row.stroke.function <= Function::ScreenDown;
    return {.name = std::string(row.name),
            .legend = std::string(row.legend),
            .pc = std::string(row.pc),
            .help = std::string(row.help),
            .character = row.stroke.is(ht) ? ht : 0,
            .repeats = moves || row.stroke.function == Function::Text};
}

Key named(std::string_view name) {
    return name.empty() ? Key{} : keyOf(*std::ranges::find(namedKeys, name, &Row::name));
}

Key controlKey(char32_t capital) {
    const Code code = capital - U'@';
    return {.name = std::string(controlPrefix) + toUtf8(capital),
            .legend = std::string(startstop::acronym(code)),
            .pc = "Ctrl+" + toUtf8(capital),
            .help = "TTY: " + std::string(startstop::controlName(code)),
            .repeats = true};
}

// What the keyboard has, in lower and upper case, where keyboard 1 has `engraved`.
std::u32string graphicsAt(char32_t engraved, const startstop::GraphicSet& set) {
    const startstop::GraphicSet& base = *startstop::graphicSet(startstop::baseKeyboard);
    if (const auto at = base.variable.find(engraved); at != std::u32string_view::npos) {
        return std::u32string(set.variable.substr(at, 2));
    }
    if (const auto at = base.prefixed.find(engraved); at != std::u32string_view::npos) {
        return std::u32string(set.prefixed.empty() ? U"" : set.prefixed.substr(at, 2));
    }
    return {engraved, engraved == U'-' ? U'_' : upperCase(engraved)};
}

KeyCap graphicCap(char32_t engraved, Mode mode, const startstop::GraphicSet& set) {
    KeyCap cap;
    if (const std::u32string pair = graphicsAt(engraved, set); !pair.empty()) {
        cap.lower = Key::of(pair[0]);
        cap.upper = Key::of(pair[1]);
    }
    const auto front = std::ranges::find(fronts, engraved, &Front::key);
    if (mode == Mode::Tty && engraved >= U'a' && engraved <= U'z') {
        cap.front = controlKey(upperCase(engraved));
    } else if (front != fronts.end()) {
        cap.front = named(mode == Mode::Tty ? front->tty : front->typewriter);
    }
    return cap;
}

KeyCap modifierCap(double x, double y, double width, KeyCap::Modifier modifier) {
    return {.x = x,
            .y = y,
            .width = width,
            .lower = {.legend = modifier == KeyCap::Modifier::Shift ? "SHIFT" : "CTRL"},
            .shade = Shade::Dark,
            .modifier = modifier};
}

}  // namespace

std::vector<KeyCap> keyCaps(Mode mode, const startstop::GraphicSet& graphics) {
    std::vector<KeyCap> caps;
    for (const Place& place : places) {
        std::string_view name = place.lower;
        if (mode == Mode::Tty && name == "ATTN") name = "BREAK";
        if (mode == Mode::Tty && name == "RESET") name = "HERE-IS";
        caps.push_back({.x = place.x,
                        .y = place.y,
                        .width = place.width,
                        .lower = named(name),
                        .upper = named(place.upper),
                        .front = named(place.front),
                        .shade = place.shade});
    }
    for (std::size_t y = 0; y < graphicRows.size(); ++y) {
        double x = graphicRows[y].x;
        for (const char32_t engraved : graphicRows[y].keys) {
            caps.push_back(graphicCap(engraved, mode, graphics));
            caps.back().x = x++;
            caps.back().y = static_cast<double>(y);
        }
    }
    caps.push_back(modifierCap(inboard, 3, 1.75, KeyCap::Modifier::Shift));
    caps.push_back(modifierCap(inboard + 12.75, 3, 2.25, KeyCap::Modifier::Shift));
    caps.push_back(modifierCap(inboard, 4, 2.5, KeyCap::Modifier::Front));
    caps.push_back({.x = inboard + 2.5,
                    .y = 4,
                    .width = 9,
                    .lower = Key::of(U' '),
                    .front = named(mode == Mode::Tty ? "NUL" : "REQUIRED-SPACE")});
    return caps;
}

std::vector<Key> everyKey() {
    std::vector<Key> keys(namedKeys.size());
    std::ranges::transform(namedKeys, keys.begin(), keyOf);
    for (char32_t capital = U'A'; capital <= U'Z'; ++capital) keys.push_back(controlKey(capital));
    return keys;
}

Keystroke keystroke(std::string_view name) {
    const auto row = std::ranges::find(namedKeys, name, &Row::name);
    return row != namedKeys.end() ? row->stroke
                                  : Keystroke{Function::Text, static_cast<Code>(name.back() - '@')};
}

}  // namespace multidrop::displaywriter
