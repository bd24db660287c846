#pragma once

#include <deque>
#include <variant>

#include "core/device/keyboard.h"
#include "core/protocol/channel/commands.h"
#include "core/terminals/ibm2250/editing.h"
#include "core/terminals/ibm2250/key_tops.h"
#include "core/terminals/ibm2250/regenerator.h"

namespace multidrop::ibm2250 {

// A display's alphameric and programmed function keyboards, and the input that they hold for the
// host.
class Keyboards {
public:
    Keyboards(Buffer& buffer, const Regenerator& regenerator, Clock& clock, bool endlessJump);

    Keyboard& alphameric() { return alphameric_; }
    Keyboard& function() { return function_; }
    void setOverlay(Byte code) { overlay_ = code; }

    channel::ManualInput readManualInput();
    bool inputWaiting() const { return !input_.empty(); }
    // Forgets the keystrokes that are waiting, for a frame or for the host.
    void unlock();
    void setIndicators(ByteSpan bits);
    // Whether JUMP has found no unprotected area, and the 2840 looks for one until the display
    // stops.
    bool searching() const { return searching_; }

    // Keystrokes reach the buffer between frames, and show in the next.
    void regenerated();
    void regenerationChanged() { updateBusy(); }

    // Why the last keystroke did nothing, or has done nothing yet; empty if all is well.
    std::string_view advice() const;

    // Called when a key is waiting for the host to read it.
    Signal<> attention;
    // Called when advice() may have changed.
    Signal<> changed;

private:
    using Keystroke = std::variant<Edit, channel::ManualInput::Key>;

    void down(ControlKey key);
    void functionKey(Byte number);
    void strike(const Keystroke& keystroke);
    void serve();
    void offer(const channel::ManualInput& input);
    void repeat();
    void updateBusy();

    Buffer& buffer_;
    const Regenerator& regenerator_;
    bool endlessJump_;
    Keyboard alphameric_;
    Keyboard function_;
    Byte overlay_ = 0;
    std::deque<Keystroke> waiting_;           // until the next frame
    std::deque<channel::ManualInput> input_;  // until the host reads: one from each keyboard
    bool editNotYetShown_ = false;
    bool searching_ = false;
    Edit::Outcome outcome_ = Edit::Outcome::Done;
    std::optional<Edit> repeatable_;
    Timer continuous_;
};

}  // namespace multidrop::ibm2250
