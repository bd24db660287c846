#pragma once

#include <deque>

#include "core/protocol/polled/tributary.h"
#include "core/terminals/ibm2265/display_buffer.h"
#include "core/terminals/ibm2265/printer.h"

namespace multidrop::ibm2265 {

// The 1053 adapter feature: the printer buffer, Printer Request, and the PRINT key's transfer.
class PrinterAdapter {
public:
    // `displayPrinted` is called when a PRINT key operation has run to its end.
    PrinterAdapter(const Context& context, const Features& features, const DisplayBuffer& display,
                   std::function<void()> displayPrinted);

    Printer& printer() { return printer_; }
    bool idle() const { return !stroke_.running(); }

    polled::Response poll(char address);
    // To a general poll: the printer-available sequence, if it is owed and can be given.
    std::optional<polled::Response> answerRequest(char address);
    polled::Response select();
    void store(polled::Character character);
    polled::Response endBlock(polled::BlockCheck check);
    // The end of the operation starts the printing, unless its last block was bad or cut short.
    void deselect(polled::Ending ending);

    void printDisplay();
    // Returns the position after the last character transferred, if the transfer had begun.
    std::optional<int> stopPrintingDisplay();

    // What is printing, or waiting to, will end with a Check symbol. False if nothing is.
    bool noteParityError();
    void powerOff();
    // Prints at once the rest of a message that has been accepted.
    void finish();

private:
    enum class Source { Display, Buffer };
    struct Transfer {
        Source source;
        int next = 0;
        bool parityError = false;
    };

    std::optional<polled::Response> refusal();
    bool busy() const;
    void resume();
    void strike();
    // The next strokes, and whether they are the last.
    std::pair<polled::Text, bool> readDisplay(int& position) const;

    const DisplayBuffer& display_;
    std::function<void()> displayPrinted_;
    Printer printer_;
    Timer stroke_;
    polled::Text buffer_;
    polled::Text block_;
    std::deque<Transfer> transfers_;  // the first has the printer
    polled::BlockCheck lastCheck_ = polled::BlockCheck::Good;
    bool request_ = false;
};

}  // namespace multidrop::ibm2265
