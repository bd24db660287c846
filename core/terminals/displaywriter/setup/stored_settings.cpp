#include "core/terminals/displaywriter/setup/stored_settings.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/media/page_layout.h"
#include "core/protocol/startstop/coding.h"
#include "core/protocol/startstop/controls.h"
#include "core/terminals/displaywriter/setup/program_diskette.h"

namespace multidrop::displaywriter {
namespace {

using Complaint = std::optional<std::string>;

Complaint checkLine(std::string_view text) {
    if (std::ranges::any_of(fromUtf8(text), startstop::isControl)) {
        return "it holds a control character; write one as <CR> or <ENQ>";
    }
    return std::nullopt;
}

Complaint checkAnswerBack(std::string_view id) {
    if (startstop::withControls(id).size() > 31) return "it is at most 31 characters";
    return checkLine(id);
}

Complaint checkSetupName(std::string_view name) {
    const auto allowed = [](char c) { return (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'); };
    if (name.size() <= 10 && std::ranges::all_of(upperCase(name), allowed)) return std::nullopt;
    return "up to ten letters or numbers";
}

Complaint checkTabs(std::string_view stops) {
    for (const std::string_view stop : split(stops, ',')) {
        const long column = toInteger(stop).value_or(0);
        if (stops != "none" && (column < 1 || column > PageLayout::columns)) {
            return "it is none, or columns from 1 to 80 with commas between them";
        }
    }
    return std::nullopt;
}

Setting protocolSetting() {
    return Setting::choice("protocol", {"cmc", "2741", "tty"}, "");
}

Setting speedSetting() {
    return Setting::choice("speed", {"auto", "110", "134.5", "150", "200", "300", "1200"},
                           "the setup's line speed; auto is 110 for TTY and 134.5 for the others")
        .titled("Line", "Line speed");
}

Setting portSetting() {
    return Setting::choice("modem-port", {"4", "4A", "4B"}, "the modem's back panel connector")
        .titled("Serial port", "Modem port");
}

}  // namespace

std::vector<Setting> sectionSettings(std::string_view section) {
    std::vector<Setting> settings;
    if (section == ProgramDiskette::modem) return modemOptions();
    if (section == ProgramDiskette::link) {
        settings = {protocolSetting(), speedSetting(), startstop::paritySetting(), portSetting(),
                    Setting::choice("interface", {"eia", "ccitt"}, "")};
        settings[1].defaultValue = "134.5";
        settings[2].defaultValue = "odd";
    } else if (section == ProgramDiskette::format) {
        settings = marginOptions();
        settings.insert(settings.end(),
                        {Setting::text("tabs", "", "").checkedBy(checkTabs),
                         Setting::choice("line-spacing", {"1", "2", "3"}, ""),
                         Setting::choice("pitch", {"10", "12", "15"}, ""),
                         Setting::integer("first-typing-line", 1, 1, 27, ""),
                         Setting::integer("last-typing-line", 54, 28, PageLayout::lines, ""),
                         Setting::text("header", "", "").checkedBy(checkLine),
                         Setting::text("footer", "", "").checkedBy(checkLine)});
    } else if (std::ranges::count(ProgramDiskette::setups, section) > 0) {
        settings = setupOptions();
        settings.insert(settings.end(), {Setting::text("name", "", "").checkedBy(checkSetupName),
                                         protocolSetting(), startstop::paritySetting()});
    }
    return settings;
}

std::vector<Setting> setupOptions() {
    return {
        speedSetting(),
        Setting::toggle("inactivity-disconnect", false, "hang up after 30 seconds of silence")
            .titled("Session", "Hang up when idle"),
        Setting::toggle("eot-disconnect", false, "TTY: hang up when EOT is received")
            .titled("Session", "Hang up on EOT"),
        Setting::toggle("echoplex", false, "TTY: show only what the host echoes")
            .titled("Session", "The host echoes"),
        Setting::toggle("send-all-codes", false, "2741: send CMC's word processing codes too")
            .titled("Documents", "Send all codes"),
        Setting::text("terminal-id", "",
                      "the answer-back, 4 characters for 2741 and 31 for TTY; <CR> is a control")
            .checkedBy(checkAnswerBack)
            .titled("Session", "Answer-back ID"),
        Setting::toggle("automatic-answer-back", false, "TTY: send the ID on answering a call")
            .titled("Session", "Automatic answer-back"),
    };
}

std::vector<Setting> modemOptions() {
    return {
        Setting::toggle("switched-network", true, "off for a leased line, whose DSR stays on")
            .titled("Serial port", "Dial-up line"),
        Setting::choice("cts-rlsd", {"common", "separate"},
                        "common if the modem's CTS also shows the remote carrier")
            .titled("Serial port", "Clear to send and carrier"),
        portSetting(),
    };
}

std::vector<Setting> marginOptions() {
    return {
        Setting::integer("left-margin", 1, 1, PageLayout::columns - 1, "of the Receive Format")
            .titled("Screen", "Left margin"),
        Setting::integer("right-margin", PageLayout::columns, 2, PageLayout::columns,
                         "of the Receive Format: a longer line folds")
            .titled("Screen", "Right margin"),
        Setting::integer("tab-spacing", 5, 1, PageLayout::columns - 1, "between the tab stops")
            .titled("Screen", "Columns between tab stops"),
    };
}

}  // namespace multidrop::displaywriter
