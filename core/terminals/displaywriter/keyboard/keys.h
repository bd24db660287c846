#pragma once

#include <vector>

#include "core/device/keyboard.h"
#include "core/terminals/displaywriter/setup/setup.h"

namespace multidrop::displaywriter {

// Chapter 1, The ASYNC Keyboard. Text is every inboard key: a graphic or a control to send.
enum class Function {
    Text,
    Enter,
    Attention,
    CommStart,
    DocumentSend,
    HistoryStore,
    Trace,
    HereIs,
    Reset,
    Request,
    ScreenFormat,
    ChangeFormat,
    KeyboardChange,
    Disconnect,
    End,
    Cancel,
    Message,
    Reply,
    Up,
    Down,
    Left,
    Right,
    ScreenUp,
    ScreenDown,
    BoundaryUp,
    BoundaryDown,
    BoundaryLeft,
    BoundaryRight,
};

struct Keystroke {
    Function function = Function::Text;
    Code code = 0;

    bool is(Code text) const { return function == Function::Text && code == text; }
    bool enters() const { return function == Function::Enter || is(control::nl); }
    bool cancels() const { return function == Function::Cancel || is(control::esc); }
};

// The key tops, with the mode's template on them.
std::vector<KeyCap> keyCaps(Mode mode, const startstop::GraphicSet& graphics);
// The named keys of every mode.
std::vector<Key> everyKey();
Keystroke keystroke(std::string_view name);

}  // namespace multidrop::displaywriter
