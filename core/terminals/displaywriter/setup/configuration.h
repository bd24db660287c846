#pragma once

#include <string>

#include "core/protocol/startstop/coding.h"

namespace multidrop::displaywriter {

// The model's settings, read into their types.
struct Configuration {
    static Configuration of(const Settings& settings);

    startstop::CodingOptions coding;
    std::string setupName;  // of the stored setup to start in
    // The settings that take the place of what the program diskette has stored.
    Assignments overrides;
    bool displayCodes;
    bool reverseVideo;
    bool overstrike;
    std::chrono::milliseconds lineDelay;
    std::chrono::milliseconds unlockAfter;
    bool usesModemSignals;
    bool portChecksParity;
};

}  // namespace multidrop::displaywriter
