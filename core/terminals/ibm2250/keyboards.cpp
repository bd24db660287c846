#include "core/terminals/ibm2250/keyboards.h"

namespace multidrop::ibm2250 {
namespace {

using channel::ManualInput;

constexpr std::size_t maxWaitingKeystrokes = 256;
constexpr std::string_view keyNotRead =
    "the host has not read the last key; ALT+SHIFT (‹Ctrl+U›) unlocks";

}  // namespace

Keyboards::Keyboards(Buffer& buffer, const Regenerator& regenerator, Clock& clock, bool endlessJump)
    : buffer_(buffer),
      regenerator_(regenerator),
      endlessJump_(endlessJump),
      alphameric_("Keyboard", alphamericCaps(),
                  {.character =
                       [this](char32_t character) {
                           strike(Edit{Edit::Kind::Enter, *channel::codeOf(character)});
                       },
                   .down = [this](std::string_view name) { down(controlKeyNamed(name)); },
                   .up =
                       [this](std::string_view name) {
                           if (controlKeyNamed(name) == ControlKey::Continuous) continuous_.stop();
                       }},
                  nameOf(ControlKey::Jump)),
      function_("Function Keyboard", functionCaps(),
                {.down = [this](std::string_view name) { functionKey(functionKeyNumber(name)); }}),
      continuous_(clock) {}

void Keyboards::down(ControlKey key) {
    switch (key) {
    case ControlKey::Unlock: return unlock();
    case ControlKey::Continuous: return repeat();
    case ControlKey::End: return strike(ManualInput::Key::End);
    case ControlKey::Cancel: return strike(ManualInput::Key::Cancel);
    case ControlKey::Null: return strike(Edit{Edit::Kind::Enter, channel::nullCode});
    case ControlKey::Advance: return strike(Edit{Edit::Kind::Advance});
    case ControlKey::Backspace: return strike(Edit{Edit::Kind::Backspace});
    case ControlKey::Jump: return strike(Edit{Edit::Kind::Jump});
    }
}

void Keyboards::functionKey(Byte number) {
    if (function_.locked()) return;
    function_.lock(std::string(keyNotRead));
    offer({ManualInput::Key::Function, number, overlay_});
}

void Keyboards::repeat() {
    continuous_.start(regenerator_.period(), [this] {
        if (repeatable_ && waiting_.empty()) strike(*repeatable_);
        repeat();
    });
}

void Keyboards::strike(const Keystroke& keystroke) {
    if (alphameric_.locked() || searching_) return;
    const Edit* edit = std::get_if<Edit>(&keystroke);
    repeatable_.reset();
    if (edit != nullptr && edit->kind != Edit::Kind::Jump) repeatable_ = *edit;

    // A keystroke waits out a stop, unless the tube is dark and there is no cursor to go back to.
    if (edit != nullptr && !buffer_.hasCursor() && regenerator_.wentDark()) {
        outcome_ = Edit::Outcome::NoCursor;
    } else {
        waiting_.push_back(keystroke);
    }
    if (edit == nullptr) alphameric_.lock(std::string(keyNotRead));
    serve();
    if (waiting_.size() >= maxWaitingKeystrokes && !alphameric_.locked()) {
        alphameric_.lock("the display is not being regenerated");
    }
    changed();
}

void Keyboards::serve() {
    const bool full = waiting_.size() >= maxWaitingKeystrokes;
    for (; !waiting_.empty(); waiting_.pop_front()) {
        if (const auto* key = std::get_if<ManualInput::Key>(&waiting_.front())) {
            offer({*key});
        } else if (const auto& areas = regenerator_.areas()) {
            const std::uint64_t before = buffer_.fingerprint();
            outcome_ = std::get<Edit>(waiting_.front()).apply(buffer_, *areas);
            if (endlessJump_ && outcome_ == Edit::Outcome::NowhereToJump) searching_ = true;
            editNotYetShown_ = editNotYetShown_ || buffer_.fingerprint() != before;
            if (full && waiting_.size() == 1) alphameric_.unlock();
        } else {
            break;
        }
    }
    buffer_.announce();
    updateBusy();
}

void Keyboards::regenerated() {
    editNotYetShown_ = false;
    serve();
}

void Keyboards::updateBusy() {
    if (!regenerator_.areas()) {
        outcome_ = Edit::Outcome::Done;
        searching_ = false;
    }
    const bool regenerating = regenerator_.running() && !regenerator_.held();
    alphameric_.setBusy(regenerating && (editNotYetShown_ || !waiting_.empty()));
}

void Keyboards::offer(const ManualInput& input) {
    outcome_ = Edit::Outcome::Done;
    input_.push_back(input);
    // A second key has its attention when the first has been read.
    if (input_.size() == 1) attention();
    changed();
}

ManualInput Keyboards::readManualInput() {
    if (input_.empty()) return {};
    const ManualInput input = input_.front();
    input_.pop_front();
    (input.key == ManualInput::Key::Function ? function_ : alphameric_).unlock();
    if (!input_.empty()) attention();
    changed();
    return input;
}

void Keyboards::unlock() {
    waiting_.clear();
    input_.clear();
    alphameric_.unlock();
    function_.unlock();
    updateBusy();
    changed();
}

void Keyboards::setIndicators(ByteSpan bits) {
    for (int lamp = 0; lamp < channel::functionKeys; ++lamp) {
        function_.setLamp(functionKeyName(lamp), (bits[lamp / 8] << lamp % 8 & 0x80) != 0);
    }
}

std::string_view Keyboards::advice() const {
    if (searching_) {
        return "JUMP is searching for an unprotected area. Choose Terminal, Disable the Display.";
    }
    if (!input_.empty()) {
        return "The keyboard is locked until the host reads the key. ALT+SHIFT (‹Ctrl+U›) unlocks "
               "it.";
    }
    switch (outcome_) {
    case Edit::Outcome::NoCursor:
        return "This picture has no cursor to type at. Click with the light pen.";
    case Edit::Outcome::Protected: return "The cursor is in a protected area. Press JUMP (‹Tab›).";
    case Edit::Outcome::NowhereToJump: return "This picture has no unprotected area to JUMP to.";
    case Edit::Outcome::Done: break;
    }
    return {};
}

}  // namespace multidrop::ibm2250
