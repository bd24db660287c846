#include "core/terminals/displaywriter/link_analysis/error_log_display.h"

#include <array>

#include "core/terminals/displaywriter/workstation/list_page.h"

namespace multidrop::displaywriter {
namespace {

constexpr std::array<std::string_view, 7> typeNames{
    "Parity",      "Framing",      "Parity and Framing", "DSR Dropout",
    "CTS Dropout", "RLSD Dropout", "Disconnect Timeout"};

std::string padded(std::string_view text, std::size_t width, char fill = ' ') {
    std::string line(text);
    line.resize(width, fill);
    return line;
}

std::string yesOrNo(bool yes) {
    return yes ? "Yes" : "No";
}

void describe(const Setup& setup, std::vector<std::string>& lines) {
    using Row = std::vector<std::pair<std::string, std::string>>;
    for (const Row& row :
         {Row{{"Protocol", protocolName(setup.mode)},
              {"Switched Network", yesOrNo(setup.switchedNetwork)},
              {"Send All Codes", yesOrNo(setup.sendAllCodes)}},
          Row{{"Line Speed", speedName(setup.speed)},
              {"Inactivity Disconnect", yesOrNo(setup.inactivityDisconnect)},
              {"CTS/RLSD Indicator", setup.ctsIsCarrier ? "Common" : "Separate"}},
          Row{{"Parity", parityName(setup.parity)},
              {"EOT Disconnect", yesOrNo(setup.eotDisconnect)}},
          Row{{"Modem Port", "Port " + setup.modemPort},
              {"Adapter", setup.modemPort == "4" ? "Electronics Module" : "Diskette Drive"}}}) {
        std::string names;
        std::string values;
        for (const auto& [name, value] : row) {
            names += padded(name, 26);
            values += padded("  " + value, 26);
        }
        lines.insert(lines.end(), {names, values, ""});
    }
}

std::string entryLine(const ErrorLog::Entry& entry) {
    std::string line = padded(typeNames[static_cast<std::size_t>(entry.type)], 24, '_');
    if (entry.type <= ErrorLog::Type::ParityAndFraming) return line + toHex(entry.detail);
    for (unsigned bit = 0x80; bit != 0; bit >>= 1U) {
        line += (entry.detail & bit) != 0 ? "On   " : "Off  ";
    }
    return line;
}

}  // namespace

std::vector<std::string> errorLogDisplay(const ErrorLog& log) {
    const std::string indent(29, ' ');
    std::vector<std::string> lines{indent + "SESSION DESCRIPTION", ""};
    if (log.session) {
        describe(*log.session, lines);
    } else {
        lines.emplace_back("There has been no session since the machine was switched on.");
    }
    lines.resize(listingRows);
    lines.insert(lines.end(),
                 {indent + "ERROR HISTORY LOG", "", padded("", 24) + "RI   RI",
                  padded("Error Type", 24) + "4/4A 4B   DTR  DSR  TI   RTS  CTS  RLSD"});
    for (const ErrorLog::Entry& entry : log.entries) lines.push_back(entryLine(entry));
    lines.emplace_back("-End of Log-");
    return lines;
}

}  // namespace multidrop::displaywriter
