#pragma once

#include "core/terminals/displaywriter/workstation/menu.h"

namespace multidrop::displaywriter {

// The options of a menu that changes one section of settings.
class Options {
public:
    using Change = std::function<void(const Assignment& change)>;

    Options(Settings values, Change change)
        : values_(std::move(values)), change_(std::move(change)) {}
    // Those of a section of the program diskette, stored as they are changed.
    Options(ProgramDiskette& program, std::string_view section);

    // Chosen by number. `values` are the setting's own unless they are given.
    Item numbered(std::string label, const std::string& name, std::vector<std::string> legends,
                  std::vector<std::string> values = {}) const;
    Item yesOrNo(std::string label, const std::string& name) const;
    Item typed(std::string label, const std::string& name, std::string possible) const;
    const Settings& values() const { return values_; }

private:
    Settings values_;
    Change change_;
};

}  // namespace multidrop::displaywriter
