#pragma once

#include <string>

#include "core/device/settings.h"

namespace multidrop {

// The host's behaviour shows that a setting is wrong. A window offers to change it.
struct Advice {
    std::string symptom;  // "every letter shows twice, because the host echoes it"
    Assignments remedy;

    // For standard error: "SYMPTOM; try echoplex=on".
    std::string text() const {
        std::string text = symptom + (remedy.empty() ? "" : "; try");
        for (const auto& [name, value] : remedy)
            text.append(" ").append(name).append("=").append(value);
        return text;
    }
};

}  // namespace multidrop
