#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/device/input_file.h"
#include "core/device/part.h"
#include "core/device/settings.h"

namespace multidrop {

// Something a model offers beyond its keys and switches: a menu item, and the `do` verb.
struct Action {
    std::string name;   // "sign-on"
    std::string title;  // "Sign On"
    std::string help;
    // Does the action, or throws Error to refuse.
    std::function<void(const Settings& fields)> run;
    std::vector<Setting> fields;
    std::string submenu;           // "Faults"
    bool replacesProgram = false;  // the text of the station's ProgramSource
};

// What a station does with a file that is opened, dropped on it or given to `load`.
struct Loader {
    std::string noun;  // "Deck"; empty if the station takes no files
    // Takes the file, or throws Error with nothing changed.
    std::function<void(const InputFile& file)> load;
    std::vector<std::string> offers;  // the actions that a window offers once it is loaded
    std::size_t largest = 0;          // in bytes, if it takes less than any file that can be read
};

// A cabinet beside the terminal, such as a printer with its panel and paper. It gets a dock.
struct Unit {
    enum class Place { Left, Right, Below };

    std::string title;
    std::vector<Part*> parts;  // drawn from the top down
    Place place = Place::Right;
    bool shown = true;  // else it opens from the menu
};

// The colours and nameplate of a station's cabinet.
struct Look {
    std::string nameplate;  // "IBM 2265"
    Colour cabinet{0xD8D4C8};
    Colour accent{0x3A6EA5};
};

// One window's worth of a terminal.
class Station final {
public:
    std::string title;  // "IBM 2265", with the address where there may be several
    Look look;
    // The terminal itself: its screen, keyboards, panel and alarm.
    std::vector<Part*> parts;
    std::vector<Unit> units;
    std::vector<Action> actions;
    Loader loader;

    // One line that says what to do next.
    const std::string& hint() const { return hint_; }
    void setHint(std::string_view hint);

    const Action* action(std::string_view name) const;

    // Parts of a kind: the terminal's own first, then each unit's.
    template <typename Kind>
    std::vector<Kind*> all() const {
        std::vector<Kind*> found;
        for (Part* part : everyPart()) {
            if (auto* match = dynamic_cast<Kind*>(part)) found.push_back(match);
        }
        return found;
    }
    template <typename Kind>
    Kind* first() const {
        const auto found = all<Kind>();
        return found.empty() ? nullptr : found.front();
    }

    // Called when the hint changes.
    Signal<> changed;

private:
    std::vector<Part*> everyPart() const;

    std::string hint_;
};

}  // namespace multidrop
