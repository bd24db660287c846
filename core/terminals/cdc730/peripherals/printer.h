#pragma once

#include <span>

#include "core/media/paper.h"
#include "core/media/print_set.h"
#include "core/protocol/bsc/records.h"
#include "core/terminals/cdc730/peripherals/forms_table.h"
#include "core/terminals/cdc730/peripherals/mechanism.h"

namespace multidrop::cdc730 {

// The CL896, the CL320 or the 9322-4 line printer (3.3.2).
class Printer {
public:
    static constexpr ErrorCode paperFault = 0x010;

    explicit Printer(const Channel& channel);

    Panel& panel() { return panel_; }
    Paper& paper() { return paper_; }
    Mechanism& mechanism() { return mechanism_; }
    std::string title() const;
    std::span<const Fault> faults() const;
    // The 9322-4 has a format tape, and takes no forms control matrix.
    bool hasTape() const { return hasTape_; }

    bool running() const { return mechanism_.started(); }
    bool ready() const { return running() && !paper_.full(); }
    bool busy() const { return mechanism_.busy(); }
    bool outOfPaper() const { return (mechanism_.faults() & paperFault) != 0 || paper_.full(); }
    bool runningAway() const;
    // Whether it has a fault that no button of its own will clear.
    bool needsRepair() const;
    ErrorCode errorCode() const;

    void fail(ErrorCode fault);
    // Table G-2: an autoload ends a paper runaway, as POWER OFF does.
    void endRunaway();

    void setWidth(std::size_t positions) { width_ = positions; }
    void setForms(FormsTable table);
    // Prints a record, on more than one line if need be, with `substitute` for each character that
    // is not on the drum. Returns how many of those there were.
    std::size_t print(ByteSpan ebcdic, char substitute = ' ');
    // Prints a card off line, with a colon for each code that is not on the drum, and counts those.
    std::size_t list(ByteSpan card);
    // Ejects the last page of an off-line listing, as an operator would before other print.
    void leaveListing(bool ejectFollows);
    void move(const bsc::Carriage& carriage) { move(paper_, carriage); }
    // Prints and moves on other paper as this printer would, with no effect on the printer.
    void printOn(Paper& paper, ByteSpan ebcdic, const bsc::Carriage& carriage) const;
    void showLamps();

private:
    std::vector<Control> controls();
    void powerOff();
    void start();
    // Returns how many characters were not on the drum.
    std::size_t strike(Paper& paper, ByteSpan ebcdic, char substitute) const;
    void move(Paper& paper, const bsc::Carriage& carriage) const;
    void space(Paper& paper, int lines) const;
    void mountTape(int linesPerInch);
    // Table 3.3-3: the paper buttons work only while the printer is stopped.
    void moveByHand(const bsc::Carriage& carriage);

    const Equipment& equipment_;
    bool hasTape_;
    Mechanism mechanism_;
    PrintSet printSet_;
    Paper paper_;
    Panel panel_;
    Subscription paperWatch_;
    FormsTable forms_ = FormsTable::standard();
    std::size_t width_ = 0;
    mutable std::string line_;
    ErrorCode warnings_ = 0;  // errors that do not stop it
    bool wasFull_ = false;
    bool afterListing_ = false;
};

}  // namespace multidrop::cdc730
