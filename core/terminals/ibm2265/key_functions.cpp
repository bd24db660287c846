// What the 2845 does with each key: Tables 1 and 2.
#include "core/terminals/ibm2265/display_control.h"

namespace multidrop::ibm2265 {

void DisplayControl::keyCharacter(char code) {
    if (lock() != Lock::None) return;
    pollStoppedPrint_ = false;
    buffer_.enter(code);
    changed();
}

void DisplayControl::key(Function function) {
    if (lock_ == Lock::PowerOff || onDisplay()) return;
    if (test_.running() && function != Function::Reset) return;
    pollStoppedPrint_ = false;
    // These keys are never locked.
    switch (function) {
    case Function::Reset: resetKey(); break;
    case Function::EraseEol: buffer_.eraseToEndOfLine(); break;
    case Function::EraseEos: buffer_.eraseToEndOfScreen(); break;
    case Function::EraseDisplay: buffer_.eraseDisplay(); break;
    case Function::Test:
        line_.setOnLine(false);
        if (test_.step() == WrapTest::Step::Off) restoreKeyboard();
        test_.testKey();
        break;
    default:
        if (lock_ == Lock::None) dataKey(function);
    }
    changed();
}

void DisplayControl::dataKey(Function function) {
    switch (function) {
    case Function::NewLine: return buffer_.enter(polled::lf);
    case Function::SpaceErase: return buffer_.enter(' ');
    case Function::Advance: return buffer_.moveCursorBy(1);
    case Function::Backspace: return buffer_.moveCursorBy(-1);
    case Function::Down: return buffer_.moveCursorBy(buffer_.columns());
    case Function::Up: return buffer_.moveCursorBy(-buffer_.columns());
    case Function::Start: return buffer_.start();
    case Function::Tab:
        if (features_.tab) buffer_.tab();
        break;
    case Function::Enter:
        buffer_.placeEom();
        lock_ = Lock::EnterPending;
        break;
    case Function::Print:
        if (!printer_) break;
        buffer_.placeEom();
        lock_ = Lock::Printing;
        printer_->printDisplay();
        break;
    case Function::ShiftedLetter: lock_ = Lock::WrongKey; break;
    default: break;
    }
}

void DisplayControl::resetKey() {
    test_.resetKey();
    restoreKeyboard();
    line_.setOnLine(test_.step() == WrapTest::Step::Off);
}

void DisplayControl::restoreKeyboard() {
    if (lock_ == Lock::Printing) {
        if (const auto next = printer_->stopPrintingDisplay()) buffer_.moveCursorTo(*next);
    }
    lock_ = Lock::None;
    parityError_ = false;
}

}  // namespace multidrop::ibm2265
