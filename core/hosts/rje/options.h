#pragma once

#include <string>

#include "core/device/settings.h"
#include "core/protocol/bsc/records.h"

namespace multidrop::rje {

// Whose operator messages, separators and step messages the host imitates.
enum class Style { Own, Jes2, Hasp };

// The host's settings, read into their types.
struct Options {
    static Options of(const Settings& settings);

    bsc::Translator translator;
    bsc::BlockLimits limits;
    int retryLimit;
    std::string password;
    std::string linePassword;
    bool remoteHasPunch;
    bool separatorPages;
    Style style;
    Duration delay;  // between one transmission and the next that the host makes
};

}  // namespace multidrop::rje
