#include "core/terminals/cdc730/controlware/pages.h"

#include "core/codes/text.h"
#include "core/device/resource.h"

namespace multidrop::cdc730 {
namespace {

using Option = Parameters::Option;

std::string centred(const std::string& text) {
    return std::string((Display::columns - text.size()) / 2, ' ') + text;
}

std::string inColumns(const std::string& left, const std::string& right = {}) {
    std::string line = std::string(10, ' ') + left;
    if (!right.empty()) line.resize(45, ' ');
    return line + right;
}

std::string onOrOff(bool on) {
    return on ? "ON" : "OFF";
}

}  // namespace

Page statusPage(std::string_view product, const Status& status) {
    const Switches& switches = status.switches;
    constexpr std::array lineControls{"IDLE", "TRAN", "RECV"};
    const std::string lineControl = lineControls[static_cast<std::size_t>(status.lineControl)];
    const std::string table = std::to_string(100 + status.formsTable.value_or(0)).substr(1);
    return {
        centred("*** CDC " + std::string(product) + " BATCH TERMINAL - 2780 MODE ***"),
        centred("*** TERMINAL STATUS ***"),
        "",
        inColumns("MODE - - " + std::string(modeCommands[static_cast<std::size_t>(switches.mode)])),
        inColumns("END OF FILE - - " + onOrOff(switches.endOfFile),
                  "AUTO-TURNAROUND - - " + onOrOff(switches.autoTurnaround)),
        inColumns("LINE CONTROL - " + lineControl,
                  status.formsTable ? "PRINTER FCM - " + table : ""),
        inColumns("CONDITIONS - " + status.conditions.words()),
        inColumns(status.restartRequired ? "RESTART REQUIRED" : ""),
        inColumns(std::string(status.warning)),
    };
}

Page featureLines(const Parameters& parameters, Word buildDate) {
    const auto number = [&](Option option) { return std::to_string(parameters[option]); };
    const auto either = [&](Option option, const char* zero, const char* one) {
        return std::string(parameters[option] == 0 ? zero : one);
    };
    return {
        centred("*** FEATURES SELECTED ***"),
        buildDate == 0 ? "" : inColumns("BUILD DATE - " + toHexWord(buildDate)),
        inColumns("CODE - " + either(Option::Ebcdic, "ASCII", "EBCDIC"),
                  "TERMINAL - " + either(Option::Secondary, "PRIMARY", "SECONDARY")),
        inColumns("BLOCK SIZE - " + number(Option::BlockSize),
                  "RETRY LIMIT - " + number(Option::RetryLimit)),
        inColumns("RECORDS PER BLOCK - " + number(Option::RecordsPerBlock),
                  "CARRIER - " + either(Option::ConstantCarrier, "CONTROLLED", "CONSTANT")),
        inColumns("PRINT POSITIONS - " + number(Option::PrintLine),
                  "AUTOMATIC EM - " + either(Option::AutomaticEm, "OFF", "ON")),
    };
}

// A line of one "=" ends each page of the resource.
Page helpPage(int number) {
    Page page;
    for (const std::string_view line : split(resource("cdc730/help.txt"), '\n')) {
        if (line == "=") {
            --number;
        } else if (number == 0) {
            page.push_back(page.empty() ? centred(std::string(line)) : std::string(line));
        }
    }
    return page;
}

}  // namespace multidrop::cdc730
