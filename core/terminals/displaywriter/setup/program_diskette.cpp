#include "core/terminals/displaywriter/setup/program_diskette.h"

#include "core/device/error.h"
#include "core/device/store.h"
#include "core/media/marked_text.h"
#include "core/terminals/displaywriter/setup/stored_settings.h"

namespace multidrop::displaywriter {
namespace {

constexpr std::string_view itemName = "program-diskette.txt";
constexpr FormatMark mark{"multidrop-program-diskette", 1, "program diskette"};

}  // namespace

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
    const std::optional<std::string> text = store_.readText(itemName);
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

Settings setupFor(startstop::Mode mode) {
    constexpr std::array protocols{"cmc", "2741", "tty"};
    Settings setup = ProgramDiskette::blank(ProgramDiskette::setups.front());
    setup.set("protocol", protocols[static_cast<std::size_t>(mode)]);
    return setup;
}

}  // namespace multidrop::displaywriter
