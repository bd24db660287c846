#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// A task to choose, or an option with YOUR CHOICE and POSSIBLE CHOICES. The label and the
// possible choices may run to several lines, and a label that starts with a new line stands apart.
struct Item {
    std::string label;
    std::function<void()> choose;
    std::string choice;
    std::string possible;
    std::function<void(const std::string& answer)> change;
};

struct Menu {
    std::string context;
    std::string title;
    std::string subtitle;
    std::string heading = "ITEM";
    std::vector<Item> items;
    std::string hint;
    // ENTER with no ID letter.
    std::function<void()> finished;
    // Where CANCEL leads from a menu that is a task of its own.
    std::function<void()> cancelled;
    // More to draw, and more keys.
    std::function<void(DisplayImage& image)> decorate;
    std::function<bool(Keystroke key)> keys;
    int firstRow = 6;   // of the heading
    bool live = false;  // it changes with no key pressed
};

// `build` is called again whenever the menu may have changed.
std::shared_ptr<Page> menuPage(Workstation& station, std::function<Menu()> build);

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

private:
    Settings values_;
    Change change_;
};

}  // namespace multidrop::displaywriter
