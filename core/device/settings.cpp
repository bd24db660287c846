#include "core/device/settings.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop {

Setting Setting::choice(std::string name, std::vector<std::string> choices, std::string help) {
    Setting setting = text(std::move(name), choices.front(), std::move(help), Kind::Choice);
    setting.choices = std::move(choices);
    return setting;
}

Setting Setting::toggle(std::string name, bool on, std::string help) {
    Setting setting = choice(std::move(name), {"on", "off"}, std::move(help));
    setting.defaultValue = on ? "on" : "off";
    return setting;
}

Setting Setting::integer(std::string name, long value, long minimum, long maximum,
                         std::string help) {
    Setting setting = text(std::move(name), std::to_string(value), std::move(help), Kind::Integer);
    setting.minimum = minimum;
    setting.maximum = maximum;
    return setting;
}

Setting Setting::text(std::string name, std::string value, std::string help, Kind kind) {
    return {std::move(name), kind, std::move(value), std::move(help)};
}

Setting Setting::titled(std::string newGroup, std::string newTitle) const {
    Setting copy = *this;
    copy.group = std::move(newGroup);
    copy.title = std::move(newTitle);
    return copy;
}

Setting Setting::changesLive() const {
    Setting copy = *this;
    copy.live = true;
    return copy;
}

Setting Setting::checkedBy(decltype(check) newCheck) const {
    Setting copy = *this;
    copy.check = newCheck;
    return copy;
}

std::string Setting::values() const {
    switch (kind) {
    case Kind::Choice:
        if (choices.size() == 1) return choices.front();
        return join(std::span(choices).first(choices.size() - 1)) + " or " + choices.back();
    case Kind::Integer: return std::to_string(minimum) + " to " + std::to_string(maximum);
    case Kind::Folder: return "a folder";
    case Kind::Text:
    case Kind::File:
    case Kind::Secret: break;
    }
    return "text";
}

std::string Setting::validated(std::string_view value) const {
    const auto wrong = [&](const std::string& why) {
        const std::string shown = kind == Kind::Secret ? "that" : "'" + std::string(value) + "'";
        return Error::badInput(name + " cannot be " + shown + ": " + why);
    };
    if (kind == Kind::Choice) {
        for (const std::string& valid : choices) {
            if (upperCase(valid) == upperCase(value)) return valid;
        }
        throw wrong("it is " + values());
    }
    if (kind == Kind::Integer) {
        const auto number = toInteger(value);
        if (!number || *number < minimum || *number > maximum) throw wrong("it is " + values());
        return std::to_string(*number);
    }
    if (check != nullptr && value != defaultValue) {
        if (const auto why = check(value)) throw wrong(*why);
    }
    return std::string(value);
}

Setting framingSetting() {
    Setting setting =
        Setting::choice(
            "framing", {"raw", "hercules"},
            "raw is every character that was on the wire; hercules is what an emulated host wants")
            .titled("Line", "Framing");
    setting.lineDefaults.emplace_back(&LineTraits::emulatedHost, "hercules");
    return setting;
}

Setting encodingSetting() {
    return Setting::text(
               "encoding", "",
               "of text files, such as ISO-8859-15 or hercules; else UTF-8 or Windows-1252")
        .titled("Files", "Text encoding");
}

Setting parityBitSetting() {
    Setting setting =
        Setting::choice("parity-bit", {"ignore", "check"},
                        "ignore sends bit 8 as 0 and does not check it; check makes it parity")
            .titled("Line", "Parity bit");
    setting.lineDefaults.emplace_back(&LineTraits::localPort, "check");
    return setting;
}

Assignment parseAssignment(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos || equals == 0) {
        throw Error::badInput("'" + std::string(text) + "' is not NAME=VALUE");
    }
    return {std::string(text.substr(0, equals)), std::string(text.substr(equals + 1))};
}

Settings::Settings(std::vector<Setting> described, const Assignments& assignments)
    : described_(std::move(described)) {
    for (const auto& [name, value] : assignments) set(name, value);
}

void Settings::set(std::string_view name, std::string_view value) {
    Assignment assignment{name, describe(name).validated(value)};
    if (name == "pace") pace_ = assignment.second == "real" ? Pace::Real : Pace::Fast;
    std::erase_if(given_, [&](const Assignment& old) { return old.first == assignment.first; });
    given_.push_back(std::move(assignment));
}

bool Settings::has(std::string_view name) const {
    return std::ranges::find(described_, name, &Setting::name) != described_.end();
}

bool Settings::given(std::string_view name) const {
    return std::ranges::find(given_, name, &Assignment::first) != given_.end();
}

bool Settings::secret(std::string_view name) const {
    return describe(name).kind == Setting::Kind::Secret;
}

const std::string& Settings::text(std::string_view name) const {
    const auto found = std::ranges::find(given_, name, &Assignment::first);
    if (found != given_.end()) return found->second;
    const Setting& setting = describe(name);
    for (const auto& [trait, value] : setting.lineDefaults) {
        if (line_.*trait) return value;
    }
    return setting.defaultValue;
}

int Settings::integer(std::string_view name) const {
    return static_cast<int>(toInteger(text(name)).value_or(0));
}

const Setting& Settings::describe(std::string_view name) const {
    const auto found = std::ranges::find(described_, name, &Setting::name);
    if (found != described_.end()) return *found;
    std::vector<std::string> names(described_.size());
    std::ranges::transform(described_, names.begin(), &Setting::name);
    throw Error::badInput("there is no setting '" + std::string(name) + "'; " +
                          (names.empty() ? "none is taken here" : "there are " + join(names)));
}

}  // namespace multidrop
