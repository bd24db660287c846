#pragma once

#include "core/terminals/cdc730/controlware/communication.h"
#include "core/terminals/cdc730/controlware/off_line.h"
#include "core/terminals/cdc730/display/memory_display.h"

namespace multidrop::cdc730 {

// The 2780 emulation as its operator sees it: the keyboard's commands and function keys
// (Table 3.3-5), and what they put on the display.
class Controlware {
public:
    enum class Shown { Features, Status, Help, Memory, Nothing };

    // `product` is 731 or 732.
    Controlware(Hardware& hardware, Clock& clock, std::string product);

    // 3.3.6.1: the forms table and the paper's place outlast it. A date of 0 is none.
    void load(const Parameters& parameters, Word buildDate);
    void scan();

    void key(Function key);
    // What the commands RCV, PCH, PRT, TSM, TSP and OFF do.
    void setMode(Mode mode);
    // FCM,nn. Says whether that table is on the drum; throws Error if it cannot be read.
    bool selectForms(int number);

    const Switches& switches() const { return switches_; }
    const Parameters& parameters() const { return parameters_; }
    Shown shown() const { return shown_; }
    Communication& communication() { return communication_; }
    const Communication& communication() const { return communication_; }
    OffLine& offLine() { return offLine_; }
    bool idle() const;
    // Brings the status display back, also in place of the memory display.
    void showStatus(std::string_view warning = {});

private:
    void functionKey(Function key);
    void command(std::string_view text);
    void clear();
    void formsCommand(std::string_view number);
    void helpCommand(std::string_view number);
    void printScreen();
    void refreshStatus();

    Hardware& hardware_;
    std::string product_;
    Parameters parameters_;
    Word buildDate_ = 0;
    Switches switches_;
    Communication communication_;
    OffLine offLine_;
    MemoryDisplay memory_;
    int formsNumber_ = 1;
    Shown shown_ = Shown::Nothing;
    std::optional<Status> status_;  // as it was last seen
    std::string_view warning_;
    bool unlocked_ = false;
    bool tabbed_ = false;  // TAB was the last key
};

}  // namespace multidrop::cdc730
