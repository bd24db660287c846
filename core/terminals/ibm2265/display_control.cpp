#include "core/terminals/ibm2265/display_control.h"

namespace multidrop::ibm2265 {

using namespace polled;

namespace {

// Appendix D: the 2845's own turnaround, and then its data set's.
Duration turnaround(const Features& features) {
    if (features.bitsPerSecond <= 1200) return 23ms + 200ms;
    return 23ms + (features.dataSetStrapped ? 8500us : 150ms);
}

}  // namespace

DisplayControl::DisplayControl(const Context& context, const Features& features, Observer observer)
    : features_(features),
      observer_(std::move(observer)),
      address_(displayAddress(features.address)),
      buffer_(features.columns, features.cursor),
      test_(context.clock, buffer_, features.bitsPerSecond, [this] { changed(); }),
      line_(context,
            {.controlAddress = address_.control,
             .bitsPerSecond = features.bitsPerSecond,
             .turnaround = turnaround(features),
             .strayResets = true},
            *this) {
    if (!features.printer) return;
    printer_ = std::make_unique<PrinterAdapter>(context, features, buffer_, [this] {
        lock_ = Lock::None;
        changed();
    });
}

// CAN Response: erasing or overwriting its Check symbols ends a parity error.
void DisplayControl::changed() {
    if (parityError_) parityError_ = buffer_.showsCheck();
    observer_.changed();
}

bool DisplayControl::onDisplay() const {
    return operation_ != Operation::None && operation_ != Operation::Printer &&
           operation_ != Operation::GeneralPollPrinter;
}

Lock DisplayControl::lock() const {
    if (test_.running()) return Lock::Testing;
    return onDisplay() && !enterPending() ? Lock::Command : lock_;
}

bool DisplayControl::idle() const {
    return line_.idle() && !enterPending() && !onDisplay() && (!printer_ || printer_->idle());
}

void DisplayControl::setPower(bool on) {
    if (on == (lock_ != Lock::PowerOff)) return;
    line_.setOnLine(on);
    test_.stop();
    if (printer_) printer_->powerOff();
    buffer_.eraseDisplay();
    lock_ = on ? Lock::None : Lock::PowerOff;
    changed();
}

void DisplayControl::displayParityError(int position) {
    buffer_.markParityError(position);
    parityError_ = true;
    if (lock_ == Lock::None) lock_ = Lock::ParityError;
    printerParityError();
    changed();
}

bool DisplayControl::printerParityError() {
    return printer_ && printer_->noteParityError();
}

}  // namespace multidrop::ibm2265
