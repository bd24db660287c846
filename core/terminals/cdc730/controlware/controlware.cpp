#include "core/terminals/cdc730/controlware/controlware.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop::cdc730 {
namespace {

constexpr std::string_view hasFormatTape = "THIS PRINTER HAS A FORMAT TAPE";
constexpr std::string_view invalidCommand = "INVALID COMMAND - KEY HELP FOR THE LIST";

// Table 3.3-5: the commands that set no mode. A number follows a comma.
enum class Command { Auto, Bell, Lock, Forms, HelpPage, Help, Empty, Invalid };

Command commandNamed(std::string_view name) {
    constexpr std::array names{"AUTO", "BELL", "LOCK", "FCM,", "HELP,", "HELP", ""};
    return static_cast<Command>(std::ranges::find(names, name) - names.begin());
}

}  // namespace

Controlware::Controlware(Hardware& hardware, Clock& clock, std::string product)
    : hardware_(hardware),
      product_(std::move(product)),
      communication_(hardware, switches_, clock),
      offLine_(hardware),
      memory_(hardware.display, hardware.core, hardware.drum) {}

void Controlware::load(const Parameters& parameters, Word buildDate) {
    parameters_ = parameters;
    buildDate_ = buildDate;
    switches_ = {};
    unlocked_ = false;
    offLine_.forgetForms();
    offLine_.error.reset();
    hardware_.printer.setWidth(parameters[Parameters::Option::PrintLine]);
    communication_.load(parameters);
    hardware_.display.clear();
    showStatus();
    shown_ = Shown::Features;
}

void Controlware::scan() {
    communication_.scan();
    OutputMonitor& output = communication_.output();
    if (switches_.mode == Mode::OffLine && output.empty() && offLine_.scan()) {
        output.forgetHorizontalFormat();
    }
    refreshStatus();
}

bool Controlware::idle() const {
    const bool listing = switches_.mode == Mode::OffLine && hardware_.reader.ready();
    return communication_.idle() && !listing;
}

void Controlware::key(Function key) {
    const bool afterTab = std::exchange(tabbed_, key == Function::Tab);
    if (key == Function::Clear) {
        if (afterTab && unlocked_) {
            shown_ = shown_ == Shown::Memory ? Shown::Status : Shown::Memory;
        } else if (shown_ != Shown::Memory) {
            shown_ = Shown::Nothing;
        }
        return clear();
    }
    if (shown_ == Shown::Memory && key == Function::NewLine) return memory_.enterRequest();
    if (shown_ == Shown::Memory && key == Function::F0) return memory_.transfer();
    if (hardware_.display.edit(key) || shown_ == Shown::Memory) return;
    if (key != Function::Etx) return functionKey(key);
    const std::string text = hardware_.display.entry();
    hardware_.display.eraseEntry();
    command(text);
}

void Controlware::clear() {
    hardware_.display.clear();
    if (shown_ == Shown::Memory) memory_.show();
    if (shown_ == Shown::Status) showStatus();
}

void Controlware::functionKey(Function key) {
    switch (key) {
    case Function::F0:
        communication_.release();
        offLine_.error.reset();
        break;
    case Function::F1: break;
    case Function::F2: switches_.endOfFile = !switches_.endOfFile; break;
    case Function::F4:
        if (hardware_.printer.hasTape()) return showStatus(hasFormatTape);
        if (switches_.mode != Mode::OffLine) return showStatus("KEY OFF BEFORE F4");
        offLine_.expectForms();
        break;
    case Function::F6: return printScreen();
    case Function::F7: communication_.restart(); break;
    default: return;
    }
    showStatus();
}

void Controlware::command(std::string_view text) {
    const auto mode = std::ranges::find(modeCommands, text) - modeCommands.begin();
    if (mode < std::ssize(modeCommands)) return setMode(static_cast<Mode>(mode));
    const std::string_view number = text.substr(text.find(',') + 1);
    const bool numbered = number.size() < text.size();
    switch (commandNamed(numbered ? text.substr(0, text.size() - number.size()) : text)) {
    case Command::Auto: switches_.autoTurnaround = !switches_.autoTurnaround; break;
    case Command::Bell:
        if (!communication_.ring()) return showStatus("THE TERMINALS MUST BE CONNECTED AND IDLE");
        break;
    case Command::Lock:
        unlocked_ = !unlocked_;
        return showStatus(unlocked_ ? "MEMORY DISPLAY UNLOCKED" : "MEMORY DISPLAY LOCKED");
    case Command::Forms: return formsCommand(number);
    case Command::HelpPage: return helpCommand(number);
    case Command::Help: return helpCommand("0");
    case Command::Empty: break;
    case Command::Invalid: return showStatus(invalidCommand);
    }
    showStatus();
}

void Controlware::setMode(Mode mode) {
    if (mode == Mode::Transparent && parameters_.code() == bsc::Code::Ascii) {
        return showStatus("TRANSPARENT TEXT NEEDS EBCDIC");
    }
    switches_.mode = mode;
    if (mode != Mode::OffLine) offLine_.forgetForms();
    communication_.modeChanged();
    showStatus();
}

void Controlware::formsCommand(std::string_view number) {
    const long table = toInteger(number).value_or(0);
    if (table < 1 || table > FormsLibrary::tables) return showStatus(invalidCommand);
    if (hardware_.printer.hasTape()) return showStatus(hasFormatTape);
    if (communication_.status() == bsc::LineControl::Status::Receive ||
        communication_.hasOutput()) {
        return showStatus("FCM IGNORED WHILE RECEIVING");
    }
    try {
        showStatus(selectForms(static_cast<int>(table)) ? "" : "THAT FCM IS NOT ON THE DRUM");
    } catch (const Error& error) {
        hardware_.drum.faults |= Drum::blockError;
        hardware_.line.report(error.what());
        showStatus("THAT FCM IS DAMAGED");
    }
}

bool Controlware::selectForms(int number) {
    auto table = hardware_.forms.load(number);
    if (!table) return false;
    hardware_.printer.setForms(std::move(*table));
    formsNumber_ = number;
    return true;
}

void Controlware::helpCommand(std::string_view number) {
    const long page = toInteger(number).value_or(-1);
    if (page < 0 || page > lastHelpPage) return showStatus(invalidCommand);
    shown_ = Shown::Help;
    hardware_.display.show(helpPage(static_cast<int>(page)));
}

void Controlware::printScreen() {
    if (!hardware_.printer.ready()) return showStatus("THE PRINTER IS STOPPED");
    OutputMonitor& output = communication_.output();
    if (!output.empty() || communication_.status() == bsc::LineControl::Status::Receive) {
        return showStatus("THE PRINTER IS IN USE");
    }
    std::vector<OutputRecord> records;
    for (const std::string& row : hardware_.display.screen().textRows()) {
        std::u32string symbols = fromUtf8(row);
        std::ranges::replace(symbols, Display::newLineSymbol, U'-');
        records.push_back({.text = hardware_.hopper.codePage().encode(toUtf8(symbols))});
    }
    output.add(std::move(records));
}

void Controlware::showStatus(std::string_view warning) {
    shown_ = Shown::Status;
    warning_ = warning;
    status_.reset();
}

// 3.3.5.1: a new condition brings the status back, unless the memory display is in use.
void Controlware::refreshStatus() {
    const Progress progress = communication_.progress();
    Status status{.switches = switches_,
                  .lineControl = communication_.status(),
                  .conditions = communication_.conditions(),
                  .restartRequired = progress.transmitStopped || progress.receiveStopped,
                  .warning = warning_};
    if (!hardware_.printer.hasTape()) status.formsTable = formsNumber_;
    if (status == status_) return;
    const bool news = status_ && (status.conditions != status_->conditions ||
                                  status.restartRequired != status_->restartRequired);
    status_ = status;
    if (news && (shown_ == Shown::Help || shown_ == Shown::Nothing)) shown_ = Shown::Status;
    if (shown_ != Shown::Status && shown_ != Shown::Features) return;
    Page page = statusPage(product_, status);
    if (shown_ == Shown::Features) {
        for (std::string& line : featureLines(parameters_, buildDate_))
            page.push_back(std::move(line));
    }
    hardware_.display.show(page);
}

}  // namespace multidrop::cdc730
