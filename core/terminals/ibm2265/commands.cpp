// The 2845's commands: Figures 6 to 13.
#include "core/terminals/ibm2265/display_control.h"

namespace multidrop::ibm2265 {

using namespace polled;

Response DisplayControl::select(char device, Command command) {
    if (device == generalAddress && command == Command::Poll) return generalPoll();
    if (device == printerBeside(address_).device) return selectPrinter(command);
    if (device != address_.device) return {};
    if (command == Command::Poll) return pollDisplay();
    return command == Command::Read ? read() : write(command);
}

Response DisplayControl::selectPrinter(Command command) {
    if (!printer_ || (command != Command::Poll && command != Command::Write)) return {};
    if (command == Command::Poll) stopPrintForPoll();
    Response response = command == Command::Poll ? printer_->poll(printerBeside(address_).device)
                                                 : printer_->select();
    if (response.staysSelected) operation_ = Operation::Printer;
    return response;
}

Response DisplayControl::generalPoll() {
    stopPrintForPoll();
    const auto available =
        printer_ ? printer_->answerRequest(printerBeside(address_).device) : std::nullopt;
    if (!available) return pollDisplay();
    operation_ = Operation::GeneralPollPrinter;
    return *available;
}

Response DisplayControl::pollDisplay() {
    stopPrintForPoll();
    if (!enterPending()) return Response::finalEot();
    operation_ = Operation::PollDisplay;
    return message(buffer_.message());
}

Response DisplayControl::read() {
    if (lock_ == Lock::Printing) {
        interruptOperator();
    } else if (lock_ == Lock::None) {
        lock_ = Lock::Attention;
    }
    operation_ = Operation::Read;
    changed();
    return message(buffer_.codes());
}

Response DisplayControl::write(Command command) {
    const bool byLine = command == Command::WriteLineAddress;
    if (byLine && !features_.lineAddressing) return {};
    eomAtCursor_ = enterPending();
    interruptOperator();
    if (command == Command::EraseWrite) buffer_.erase();
    operation_ = byLine ? Operation::LineAddress : Operation::Write;
    changed();
    return Response::ready();
}

Response DisplayControl::message(Text text) const {
    if (parityError_) text += can;
    return Response::message(address_.device, text);
}

void DisplayControl::stopPrintForPoll() {
    if (lock_ != Lock::Printing || !features_.pollStopsPrint) return;
    interruptOperator();
    pollStoppedPrint_ = true;
    changed();
}

// A command that ends an enter or print operation restores the keyboard, however it is ended.
// Any other leaves it locked unless it ends with STX EOT.
void DisplayControl::interruptOperator() {
    if (lock_ == Lock::Printing) printer_->stopPrintingDisplay();
    lock_ = lock_ == Lock::Printing || enterPending() ? Lock::None : Lock::Attention;
}

Response DisplayControl::acknowledged() {
    const Operation operation = std::exchange(operation_, Operation::None);
    // Table 7: after the printer's sequence a general poll goes on to the display.
    if (operation == Operation::GeneralPollPrinter) return pollDisplay();
    if (operation == Operation::PollDisplay) endEnter();
    if (operation == Operation::Read) endRead();
    changed();
    return Response::finalEot();
}

// The buffer is read again, so a parity error since the first try shows in the second.
Response DisplayControl::retransmit(Response last) {
    if (operation_ == Operation::PollDisplay) return message(buffer_.message());
    return operation_ == Operation::Read ? message(buffer_.codes()) : std::move(last);
}

void DisplayControl::endEnter() {
    buffer_.deleteSom();
    lock_ = Lock::None;
}

void DisplayControl::endRead() {
    if (enterPending()) return;
    buffer_.setAddress(0);
    lock_ = Lock::None;
}

// Text in answer to a message turns the operation into a write.
void DisplayControl::beginBlock() {
    switch (operation_) {
    case Operation::PollDisplay:
        endEnter();
        operation_ = Operation::Write;
        break;
    case Operation::Read:
        if (enterPending()) lock_ = Lock::None;
        buffer_.setAddress(0);
        operation_ = Operation::Write;
        break;
    case Operation::GeneralPollPrinter: operation_ = Operation::Printer; break;
    case Operation::WriteLine: operation_ = Operation::LineAddress; break;
    default: break;
    }
    changed();
}

void DisplayControl::store(Character character) {
    if (operation_ == Operation::Printer) return printer_->store(character);
    if (operation_ == Operation::LineAddress) {
        operation_ = Operation::WriteLine;
        addressLine(character);
        observer_.written(lf);
    } else {
        const char code = character.damaged ? checkSymbol : stored(character.code);
        buffer_.enter(code);
        observer_.written(code);
    }
    changed();
}

// Table 6. By Table 2, ENTER, the EOM of an enter operation that the command ended is left.
void DisplayControl::addressLine(Character address) {
    const bool leavesEom = std::exchange(eomAtCursor_, false);
    const int line = address.code - firstLineAddress;
    if (address.damaged || line < 0 || line >= buffer_.rows()) return;
    if (leavesEom) return buffer_.moveCursorFromEom(line * buffer_.columns());
    buffer_.moveCursorTo(line * buffer_.columns());
}

Response DisplayControl::endBlock(BlockCheck check) {
    if (operation_ != Operation::Printer) {
        return check == BlockCheck::Good ? Response::ready() : Response::sendAgain();
    }
    Response response = printer_->endBlock(check);
    if (!response.staysSelected) operation_ = Operation::None;
    return response;
}

void DisplayControl::deselect(Ending ending) {
    const bool positive = ending == Ending::StxEot;
    switch (std::exchange(operation_, Operation::None)) {
    case Operation::None: return;
    case Operation::GeneralPollPrinter:
    case Operation::Printer: return printer_->deselect(ending);
    case Operation::PollDisplay:
        if (positive) endEnter();
        break;
    case Operation::Read:
        if (positive) endRead();
        // Read Addressed Full DS Buffer, programming note: the symbol stays, but not the place.
        if (buffer_.destructive() && !enterPending()) buffer_.setAddress(0);
        break;
    case Operation::Write:
    case Operation::LineAddress:
    case Operation::WriteLine:
        if (positive) lock_ = Lock::None;
        break;
    }
    changed();
}

}  // namespace multidrop::ibm2265
