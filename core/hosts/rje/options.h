#pragma once

#include <string>

#include "core/device/settings.h"
#include "core/protocol/bsc/records.h"

namespace multidrop::rje {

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
};

}  // namespace multidrop::rje
