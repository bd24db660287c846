#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/device/duration.h"
#include "core/device/line_traits.h"

namespace multidrop {

// One description feeds --set, `multidrop models`, the settings form, profiles and the fields
// of an action.
struct Setting {
    enum class Kind { Choice, Integer, Text, Secret, File, Folder };

    std::string name;
    Kind kind = Kind::Text;
    std::string defaultValue;
    std::string help;  // one line
    std::vector<std::string> choices;
    long minimum = 0;
    long maximum = 0;
    // The default on a line that has the trait. The first that fits is taken.
    std::vector<std::pair<LineTrait, std::string>> lineDefaults;
    // Checks a text setting: returns why a value is wrong, or nothing if it is right.
    std::optional<std::string> (*check)(std::string_view value) = nullptr;
    // For dialogs: the heading that it stands under, and its name in plain words.
    std::string group;
    std::string title;
    // A running terminal takes a new value, in Terminal::settingsChanged().
    bool live = false;

    // The first choice is the default.
    static Setting choice(std::string name, std::vector<std::string> choices, std::string help);
    // A choice of "on" or "off".
    static Setting toggle(std::string name, bool on, std::string help);
    static Setting integer(std::string name, long value, long minimum, long maximum,
                           std::string help);
    static Setting text(std::string name, std::string value, std::string help,
                        Kind kind = Kind::Text);

    // Each of these returns a copy of the setting with that one thing changed.
    Setting titled(std::string newGroup, std::string newTitle) const;
    Setting changesLive() const;
    Setting checkedBy(decltype(check) newCheck) const;

    bool namesPath() const { return kind == Kind::File || kind == Kind::Folder; }
    // The valid values in words: "12x80 or 15x64", "1 to 16".
    std::string values() const;
    // The value as it is stored. Throws Error, naming the valid ones.
    std::string validated(std::string_view value) const;
};

// Settings that mean the same for several models and hosts.
Setting framingSetting();    // raw or hercules
Setting encodingSetting();   // of text files; core/storage knows the names
Setting parityBitSetting();  // ignore or check

using Assignment = std::pair<std::string, std::string>;
using Assignments = std::vector<Assignment>;

// Reads "NAME=VALUE". Throws Error.
Assignment parseAssignment(std::string_view text);

enum class Pace { Real, Fast };

// Values for a list of settings. The values outlive the terminal or host that reads them. The pace
// can change at any time, and a default that depends on the line can change before each
// LineEvent::Connected. Any other change is followed by Terminal::settingsChanged().
class Settings {
public:
    Settings() = default;
    explicit Settings(std::vector<Setting> described, const Assignments& assignments = {});

    // Throws Error, naming the valid settings or values.
    void set(std::string_view name, std::string_view value);
    void setLineTraits(const LineTraits& line) { line_ = line; }

    bool has(std::string_view name) const;
    // Whether the setting was set, rather than left at its default.
    bool given(std::string_view name) const;
    // Whether the setting is a password, which is neither shown nor kept.
    bool secret(std::string_view name) const;
    const std::string& text(std::string_view name) const;
    int integer(std::string_view name) const;
    bool is(std::string_view name, std::string_view value) const { return text(name) == value; }
    bool on(std::string_view name) const { return is(name, "on"); }

    Pace pace() const { return pace_; }
    void setPace(Pace pace) { pace_ = pace; }
    // What a mechanism's rated time comes to at the present pace.
    Duration paced(Duration rated) const { return pace_ == Pace::Real ? rated : 0us; }

    const std::vector<Setting>& described() const { return described_; }
    const Assignments& assignments() const { return given_; }

private:
    const Setting& describe(std::string_view name) const;

    std::vector<Setting> described_;
    Assignments given_;
    LineTraits line_;
    Pace pace_ = Pace::Fast;
};

}  // namespace multidrop
