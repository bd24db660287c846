#pragma once

#include <QString>
#include <functional>
#include <optional>
#include <string>

#include "core/device/settings.h"

class QWidget;

namespace multidrop {

// The setting's name in plain words.
QString titleOf(const Setting& setting);

// The widget that suits a setting: a check box, a list, a number or text.
struct SettingField {
    QWidget* editor = nullptr;
    // The value as the user has left it, not yet checked; nothing for the default.
    std::function<std::optional<std::string>()> value;

    // The field starts with the last value that `given` has for it. It calls `edited` at each edit.
    static SettingField make(
        const Setting& setting, const Assignments& given,
        const std::function<void()>& edited = [] {});
};

}  // namespace multidrop
