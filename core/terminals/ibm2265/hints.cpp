// What the window tells the operator to do next.
#include "core/terminals/ibm2265/display_station.h"

namespace multidrop::ibm2265 {

std::string_view DisplayStation::lockReason(Lock lock) {
    switch (lock) {
    case Lock::None: break;
    case Lock::PowerOff: return "the power is off";
    case Lock::Command: return "the host is writing or reading the screen";
    case Lock::Testing: return "the wrap test is running; press RESET (‹Esc›)";
    case Lock::EnterPending:
        return "the message is waiting for a poll; RESET (‹Esc›) takes it back";
    case Lock::Printing: return "the 1053 is printing the screen; RESET (‹Esc›) stops it";
    case Lock::Attention: return "the host has used the screen; read it, then press RESET (‹Esc›)";
    case Lock::WrongKey: return "that key has nothing on SHIFT; press RESET (‹Esc›)";
    case Lock::ParityError:
        return "parity error just before a \\ symbol; press RESET (‹Esc›) and key it again";
    }
    return {};
}

std::string DisplayStation::hint() {
    const Lock lock = control_.lock();
    if (lock == Lock::PowerOff) {
        const std::string first =
            panel_.position(controlPower) == 0 ? "switch 2845 POWER on, then " : "";
        return "The power is off: " + first + "press " + std::string(language_.powerOn) + ".";
    }
    if (!features_.keyboard) return "This display has no keyboard: it shows what the host writes.";
    switch (control_.testStep()) {
    case WrapTest::Step::Writing: return "Wrap test: press RESET (‹Esc›) before the screen fills.";
    case WrapTest::Step::Written:
        return control_.enterPending() ? "Wrap test: press TEST (‹F9›) to read the pattern back."
                                       : "Wrap test: press ENTER (‹Return›).";
    case WrapTest::Step::Reading:
        return "Wrap test: press RESET (‹Esc›) to go back on line, then ERASE DPLY (‹F2›).";
    case WrapTest::Step::Off: break;
    }
    if (lock == Lock::Printing && !control_.printer()->ready()) {
        return "The 1053 is not ready: give it power and paper, or press RESET (‹Esc›).";
    }
    if (lock != Lock::None) return "Keyboard locked: " + std::string(lockReason(lock)) + ".";
    if (control_.pollStoppedPrint()) {
        return "A poll stopped the printing, as on a real 2845; poll-stops-print=off lets it "
               "finish.";
    }
    const DisplayBuffer& buffer = control_.buffer();
    const auto som = buffer.somPosition();
    if (!som) return "Press START (‹Insert›) to begin a message with ►.";
    if (buffer.cursor() <= *som) {
        return "A message follows ►: move the cursor there, or press START (‹Insert›).";
    }
    if (features_.tab && buffer.codes().find(':', *som) != polled::Text::npos) {
        return "TAB (‹Tab›) goes past the next colon. ENTER (‹Return›) sends from ► to the cursor.";
    }
    if (!line_.connected()) return "There is no host: connect the line, or just try the keys.";
    return "Type a message after ►, then press ENTER (‹Return›).";
}

}  // namespace multidrop::ibm2265
