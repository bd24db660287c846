#include "core/terminals/displaywriter/link_analysis/link_analysis.h"

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "core/device/error.h"
#include "core/terminals/displaywriter/link/error_log.h"
#include "core/terminals/displaywriter/link_analysis/link_tester.h"
#include "core/terminals/displaywriter/tasks/task_selection.h"
#include "core/terminals/displaywriter/workstation/common_pages.h"
#include "core/terminals/displaywriter/workstation/menu.h"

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

// Figures 38 and 39: a screen of Session Description, and then the Error History Log.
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

using Tester = std::shared_ptr<LinkTester>;
using Utility = LinkTester::Utility;

// EIA names and CCITT V.24 circuit numbers.
constexpr std::array<std::array<std::string_view, 2>, LinkTester::Circuits> circuitNames{{
    {"DTR", "108"},
    {"DSR", "107"},
    {"RTS", "105"},
    {"CTS", "106"},
    {"RLSD", "109"},
    {"RI", "125"},
    {"TD", "103"},
    {"RD", "104"},
    {"SNBU", "116"},
    {"1/2SPD", "111"},
}};

std::string circuitName(const LinkTester& tester, std::size_t circuit) {
    return std::string(circuitNames[circuit][tester.description().is("interface", "eia") ? 0 : 1]);
}

// The Link Description Status line.
void drawDescription(DisplayImage& image, const LinkTester& tester) {
    const Setup& setup = tester.setup();
    image.write(DisplayImage::headerRow, 0, protocolName(setup.mode));
    image.write(DisplayImage::headerRow, 10, speedName(setup.speed));
    if (setup.mode == Mode::Tty) image.write(DisplayImage::headerRow, 20, parityName(setup.parity));
    image.write(DisplayImage::headerRow, 28, "Modem Port " + setup.modemPort);
}

void drawCircuits(DisplayImage& image, const LinkTester& tester) {
    const auto state = tester.circuits();
    for (std::size_t i = 0; i < state.size(); ++i) {
        const int column = 1 + 6 * static_cast<int>(i);
        image.write(5, column, circuitName(tester, i));
        image.write(6, column + 1, state[i] ? "■" : "□", {.bright = state[i]});
    }
    image.write(5, 70, "■ = On");
    image.write(6, 70, "□ = Off");
}

bool linkKey(Workstation& station, LinkTester& tester, Keystroke key) {
    if (key.function == Function::Disconnect) station.link.disable();
    if (key.function == Function::CommStart) tester.connect();
    return key.function == Function::Disconnect || key.function == Function::CommStart;
}

// Figures 34, 35 and 36.
class DataTest final : public Page {
public:
    DataTest(Workstation& station, Tester tester, Utility utility, std::string doing)
        : station_(station), tester_(std::move(tester)), doing_(std::move(doing)) {
        tester_->run(utility);
    }

    std::string hint() const override { return lock(); }
    std::string lock() const override { return "The test is running. ‹Esc› stops it."; }

    bool press(Keystroke key) override {
        if (key.cancels()) tester_->run(Utility::None);
        return linkKey(station_, *tester_, key);
    }

    void draw(DisplayImage& image) override {
        const Utility utility = tester_->utility();
        image.clearFrom(DisplayImage::viewportRow);
        image.document = doing_;
        if (station_.link.status() == Link::Status::OnLine) {
            image.indicator = utility == Utility::SendContinuous ? "SEND" : "RECEIVE";
        }
        drawCircuits(image, *tester_);
        const std::uint64_t characters = tester_->characters();
        drawCount(image, 8, characters, "CHARACTERS RECEIVED");
        drawCount(image, 9, tester_->errors(), "ERRORS");
        if (utility == Utility::ReturnToSender) {
            drawReceivedData(image);
        } else if (characters > 0) {
            const std::uint64_t merit = 100 * (characters - tester_->errors()) / characters;
            drawCount(image, 11, merit, "FIGURE OF MERIT (PERCENT CORRECT)", {.reverse = true});
        }
        image.write(DisplayImage::promptRow, 0,
                    "Press CANCL to stop and return to ASYNC Link Analysis menu.");
    }

private:
    static void drawCount(DisplayImage& image, int row, std::uint64_t count,
                          const std::string& legend, Attributes attributes = {}) {
        std::string digits = std::to_string(count);
        digits.insert(0, 6 - std::min<std::size_t>(digits.size(), 6), '0');
        image.write(row, image.write(row, 1, digits, attributes), " - " + legend);
    }

    void drawReceivedData(DisplayImage& image) const {
        constexpr int perRow = LinkTester::itemsInRow;
        image.centre(12, "Received Data", {.underscore = true});
        int index = 0;
        for (const std::string& item : tester_->shown()) {
            image.write(14 + index / perRow, 1 + 3 * (index % perRow), item);
            ++index;
        }
    }

    Workstation& station_;
    Tester tester_;
    std::string doing_;
};

// Figure 37.
Menu controlModemInterface(Workstation& station, const Tester& tester) {
    const auto leave = [&station, tester] {
        tester->run(Utility::None);
        station.close();
    };
    Menu menu{.title = "CONTROL MODEM INTERFACE",
              .finished = leave,
              .cancelled = leave,
              .decorate =
                  [tester](DisplayImage& image) {
                      image.document = "Controlling Modem Interface";
                      drawDescription(image, *tester);
                      drawCircuits(image, *tester);
                  },
              .firstRow = 9};
    using enum LinkTester::Circuit;
    for (const auto circuit : {Dtr, Rts, Td, Snbu, HalfSpeed}) {
        const Options options(Settings({Setting::toggle("on", tester->circuits()[circuit], "")}),
                              [tester, circuit](const Assignment& change) {
                                  tester->set(circuit, change.second == "on");
                              });
        menu.items.push_back(
            options.numbered("Set " + circuitName(*tester, circuit), "on", {"On", "Off"}));
    }
    return menu;
}

// Figure 40.
Menu changeLinkDescription(Workstation& station, const Tester& tester,
                           const std::shared_ptr<bool>& store) {
    const Options options(tester->description(),
                          [tester](const Assignment& change) { tester->describe(change); });
    const Options storing(Settings({Setting::toggle("store", *store, "")}),
                          [store](const Assignment& change) { *store = change.second == "on"; });
    const std::vector<std::string> speeds{"110", "134.5", "150", "200", "300", "1200"};
    return {
        .title = "CHANGE LINK DESCRIPTION",
        .items = {options.numbered("Protocol", "protocol", {"IBM CMC", "2741", "TTY"}),
                  options.numbered("Line Speed", "speed", speeds, speeds),
                  options.numbered("Parity", "parity", {"Even", "Odd", "None"}),
                  options.numbered("Modem Port", "modem-port", {"Port 4", "Port 4A", "Port 4B"}),
                  options.numbered("\nInterface Status", "interface", {"EIA", "CCITT"}),
                  storing.yesOrNo("Store Link Description", "store")},
        .finished =
            [&station, tester, store] {
                if (*store) {
                    station.program.write(ProgramDiskette::link,
                                          tester->description().assignments());
                }
                station.close();
            },
        .decorate = [tester](DisplayImage& image) { drawDescription(image, *tester); }};
}

// Figure 33.
Menu asyncLinkAnalysis(Workstation& station, const Tester& tester) {
    const auto test = [&station, tester](Utility utility, const std::string& doing) {
        return [&station, tester, utility, doing] {
            station.open(std::make_shared<DataTest>(station, tester, utility, doing));
        };
    };
    const auto modem = [&station, tester] {
        tester->run(Utility::ControlModem);
        station.open(menuPage(
            station, [&station, tester] { return controlModemInterface(station, tester); }));
    };
    const auto describe = [tester](DisplayImage& image) { drawDescription(image, *tester); };
    const auto log = [&station, describe] {
        station.open(listPage(station, {.lines = errorLogDisplay(station.link.log),
                                        .footnote = "Use ↓ and ↑ keys to scroll through Error Log.",
                                        .decorate = [describe](DisplayImage& image) {
                                            image.document = "Displaying Error Log";
                                            describe(image);
                                        }}));
    };
    const auto change = [&station, tester] {
        station.open(menuPage(station, [&station, tester, store = std::make_shared<bool>()] {
            return changeLinkDescription(station, tester, store);
        }));
    };
    return {.context = "ASYNC Link Analysis",
            .title = "ASYNC LINK ANALYSIS",
            .items = {{"Send Continuous Data",
                       test(Utility::SendContinuous, "Sending Continuous Data")},
                      {"Receive Continuous Data",
                       test(Utility::ReceiveContinuous, "Receiving Continuous Data")},
                      {"Return Data to Sender",
                       test(Utility::ReturnToSender, "Returning Data to Sender")},
                      {"Control Modem Interface", modem},
                      {"Display Error Log", log},
                      {"\nChange Link Description", change}},
            .decorate = describe,
            .keys = [&station, tester](Keystroke key) { return linkKey(station, *tester, key); }};
}

}  // namespace

void showLinkAnalysis(Workstation& station) {
    const auto async = [&station] {
        station.open(menuPage(station, [&station, tester = std::make_shared<LinkTester>(station)] {
            return asyncLinkAnalysis(station, tester);
        }));
    };
    const auto bsc = [] { throw Error::failed("BSC Link Analysis is not on this diskette."); };
    const auto leave = [&station] { showTaskSelection(station); };
    station.show(menuPage(station, [=] {
        return Menu{.title = "COMMUNICATIONS LINK ANALYSIS",
                    .items = {{"ASYNC Link Analysis", async},
                              {"BSC Link Analysis", bsc},
                              {"\nLoad Program", leave}},
                    .hint = "Type a and ‹Return› to test the line, or c and ‹Return› to go back.",
                    .cancelled = leave};
    }));
}

}  // namespace multidrop::displaywriter
