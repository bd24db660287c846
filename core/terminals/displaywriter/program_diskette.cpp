#include "core/terminals/displaywriter/program_diskette.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/device/marked_text.h"
#include "core/device/store.h"
#include "core/media/page_layout.h"
#include "core/protocol/startstop/coding.h"
#include "core/protocol/startstop/controls.h"

namespace multidrop::displaywriter {
namespace {

constexpr std::string_view itemName = "program-diskette.txt";
constexpr FormatMark mark{"multidrop-program-diskette", 1, "program diskette"};

using Complaint = std::optional<std::string>;

Setting checkedText(std::string name, std::string help, Complaint (*check)(std::string_view)) {
    Setting setting = Setting::text(std::move(name), "", std::move(help));
    setting.check = check;
    return setting;
}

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
                           "the setup's line speed; auto is 110 for TTY and 134.5 for the others");
}

Setting portSetting() {
    return Setting::choice("modem-port", {"4", "4A", "4B"}, "the modem's back panel connector");
}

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
        settings.insert(
            settings.end(),
            {checkedText("tabs", "", checkTabs),
             Setting::choice("line-spacing", {"1", "2", "3"}, ""),
             Setting::choice("pitch", {"10", "12", "15"}, ""),
             Setting::integer("first-typing-line", 1, 1, 27, ""),
             Setting::integer("last-typing-line", 54, 28, PageLayout::lines, ""),
             checkedText("header", "", checkLine), checkedText("footer", "", checkLine)});
    } else if (std::ranges::count(ProgramDiskette::setups, section) > 0) {
        settings = setupOptions();
        settings.insert(settings.end(), {checkedText("name", "", checkSetupName), protocolSetting(),
                                         startstop::paritySetting()});
    }
    return settings;
}

}  // namespace

std::vector<Setting> setupOptions() {
    return {
        speedSetting(),
        Setting::toggle("inactivity-disconnect", false, "hang up after 30 seconds of silence"),
        Setting::toggle("eot-disconnect", false, "TTY: hang up when EOT is received"),
        Setting::toggle("echoplex", false, "TTY: show only what the host echoes"),
        Setting::toggle("send-all-codes", false, "2741: send CMC's word processing codes too"),
        checkedText("terminal-id",
                    "the answer-back, 4 characters for 2741 and 31 for TTY; <CR> is a control",
                    checkAnswerBack),
        Setting::toggle("automatic-answer-back", false, "TTY: send the ID on answering a call"),
    };
}

std::vector<Setting> modemOptions() {
    return {
        Setting::toggle("switched-network", true, "off for a leased line, whose DSR stays on"),
        Setting::choice("cts-rlsd", {"common", "separate"},
                        "common if the modem's CTS also shows the remote carrier"),
        portSetting(),
    };
}

std::vector<Setting> marginOptions() {
    return {
        Setting::integer("left-margin", 1, 1, PageLayout::columns - 1, "of the Receive Format"),
        Setting::integer("right-margin", PageLayout::columns, 2, PageLayout::columns,
                         "of the Receive Format: a longer line folds"),
        Setting::integer("tab-spacing", 5, 1, PageLayout::columns - 1, "between the tab stops"),
    };
}

Settings ProgramDiskette::blank(std::string_view section) {
    return Settings(sectionSettings(section));
}

ProgramDiskette::Sections ProgramDiskette::parse(std::string_view name, std::string_view text) {
    Sections sections;
    parseMarkedText(name, text, mark, [&](std::string_view line, std::size_t /*number*/) {
        if (line.starts_with('#')) return;
        const std::string_view section = line.substr(0, line.find('.'));
        if (section == line) throw Error::badInput("it is not SECTION.NAME=VALUE");
        const auto [setting, value] = parseAssignment(line.substr(section.size() + 1));
        sections.try_emplace(std::string(section), blank(section))
            .first->second.set(setting, value);
    });
    return sections;
}

std::string ProgramDiskette::written(const Sections& sections) {
    std::string text = mark.firstLine();
    for (const auto& [section, settings] : sections) {
        for (const auto& [name, value] : settings.assignments()) {
            text.append(section).append(".").append(name).append("=").append(value) += '\n';
        }
    }
    return text;
}

ProgramDiskette::Sections ProgramDiskette::load() const {
    const std::optional<std::string> text = store_.read(itemName);
    return text ? parse(itemName, *text) : Sections{};
}

Settings ProgramDiskette::read(std::string_view section) const {
    const Sections sections = load();
    const auto found = sections.find(section);
    return found == sections.end() ? blank(section) : found->second;
}

void ProgramDiskette::write(std::string_view section, const Assignments& changes) {
    Sections sections = load();
    Settings& settings = sections.try_emplace(std::string(section), blank(section)).first->second;
    for (const auto& [name, value] : changes) settings.set(name, value);
    store_.replace(itemName, written(sections));
}

std::string ProgramDiskette::copy() const {
    return written(load());
}

void ProgramDiskette::restore(std::string_view name, std::string_view copy) {
    load();
    store_.replace(itemName, written(parse(name, copy)));
}

void ProgramDiskette::erase() {
    if (store_.read(itemName)) store_.remove(itemName);
}

}  // namespace multidrop::displaywriter
