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

}  // namespace multidrop::displaywriter
