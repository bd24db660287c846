#pragma once

#include <memory>

#include "core/protocol/polled/tributary.h"
#include "core/terminals/ibm2265/keys.h"
#include "core/terminals/ibm2265/printer_adapter.h"
#include "core/terminals/ibm2265/wrap_test.h"

namespace multidrop::ibm2265 {

// Why the keyboard takes no data.
enum class Lock {
    None,
    PowerOff,
    Command,  // one is in process
    Testing,
    EnterPending,
    Printing,
    Attention,  // a command ended with EOT or SOH
    WrongKey,
    ParityError,
};

// The IBM 2845: it runs the channel's commands and the operator's keys against one buffer.
class DisplayControl final : private polled::ControlUnit {
public:
    struct Observer {
        std::function<void()> changed;
        std::function<void(char code)> written;  // by the channel
    };

    DisplayControl(const Context& context, const Features& features, Observer observer);

    polled::Tributary& line() { return line_; }
    const DisplayBuffer& buffer() const { return buffer_; }
    Printer* printer() { return printer_ ? &printer_->printer() : nullptr; }
    Lock lock() const;
    bool enterPending() const { return lock_ == Lock::EnterPending; }
    WrapTest::Step testStep() const { return test_.step(); }
    // The last PRINT key operation was ended by a poll, and no key has been struck since.
    bool pollStoppedPrint() const { return pollStoppedPrint_; }
    bool idle() const;

    void finishPrinting() {
        if (printer_) printer_->finish();
    }
    void setPower(bool on);
    void keyCharacter(char code);
    void key(Function function);
    void displayParityError(int position);
    // Says whether there was a message for it to spoil.
    bool printerParityError();

private:
    enum class Operation {
        None,
        PollDisplay,
        GeneralPollPrinter,
        Printer,
        Read,
        Write,
        LineAddress,  // awaited
        WriteLine,
    };

    polled::Response select(char device, polled::Command command) override;
    polled::Response acknowledged() override;
    polled::Response retransmit(polled::Response last) override;
    void beginBlock() override;
    void store(polled::Character character) override;
    polled::Response endBlock(polled::BlockCheck check) override;
    void deselect(polled::Ending ending) override;

    polled::Response selectPrinter(polled::Command command);
    polled::Response generalPoll();
    polled::Response pollDisplay();
    polled::Response read();
    polled::Response write(polled::Command command);
    polled::Response message(polled::Text text) const;
    void stopPrintForPoll();
    void interruptOperator();
    void addressLine(polled::Character address);
    void endRead();
    void endEnter();

    void changed();
    bool onDisplay() const;
    void dataKey(Function function);
    void resetKey();
    void restoreKeyboard();

    const Features& features_;
    Observer observer_;
    polled::Address address_;
    DisplayBuffer buffer_;
    std::unique_ptr<PrinterAdapter> printer_;
    WrapTest test_;
    polled::Tributary line_;
    Operation operation_ = Operation::None;
    Lock lock_ = Lock::None;    // what holds once no command or test is in process
    bool parityError_ = false;  // until RESET, or until its Check symbols are gone
    bool eomAtCursor_ = false;  // this write has ended an enter operation, and not yet moved on
    bool pollStoppedPrint_ = false;
};

}  // namespace multidrop::ibm2265
