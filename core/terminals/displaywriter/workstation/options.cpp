#include "core/terminals/displaywriter/workstation/options.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop::displaywriter {

Options::Options(ProgramDiskette& program, std::string_view section)
    : Options(program.read(section),
              [&program, section](const Assignment& change) { program.write(section, {change}); }) {
}

Item Options::numbered(std::string label, const std::string& name, std::vector<std::string> legends,
                       std::vector<std::string> values) const {
    if (values.empty()) {
        values = std::ranges::find(values_.described(), name, &Setting::name)->choices;
    }
    Item item{.label = std::move(label)};
    constexpr std::size_t perLine = 3;
    for (std::size_t i = 0; i < legends.size(); ++i) {
        std::string entry = std::to_string(i + 1) + " = " + legends[i];
        entry.resize(std::max<std::size_t>(entry.size() + 1, 12), ' ');
        item.possible += (i > 0 && i % perLine == 0 ? "\n" : "") + entry;
    }
    // A value that is not offered, such as "auto", is the first.
    const std::size_t index = std::ranges::find(values, values_.text(name)) - values.begin();
    item.choice = std::to_string(index % values.size() + 1);
    item.change = [change = change_, name, values](const std::string& answer) {
        const long number = toInteger(trimmed(answer)).value_or(0);
        if (number < 1 || number > std::ssize(values)) throw Error::badInput("Invalid choice.");
        change({name, values[number - 1]});
    };
    return item;
}

Item Options::yesOrNo(std::string label, const std::string& name) const {
    return numbered(std::move(label), name, {"Yes", "No"});
}

Item Options::typed(std::string label, const std::string& name, std::string possible) const {
    return {.label = std::move(label),
            .choice = values_.text(name),
            .possible = std::move(possible),
            .change = [change = change_, name](const std::string& answer) {
                change({name, answer});
            }};
}

}  // namespace multidrop::displaywriter
