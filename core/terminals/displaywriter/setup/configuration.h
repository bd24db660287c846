#pragma once

#include <string>

#include "core/protocol/startstop/coding.h"

namespace multidrop::displaywriter {

// The model's settings, read into their types.
struct Configuration {
    static Configuration of(const Settings& settings, const LineTraits& line);
    bool operator==(const Configuration&) const = default;

    startstop::CodingOptions coding;
    std::string setupName;  // of the stored setup to start in
    // The settings that take the place of what the program diskette has stored.
    Assignments overrides;
    bool displayCodes;
    bool reverseVideo;
    bool overstrike;
    bool followsRemoteEcho;  // echoplex was not given, so the far end may turn it on
    startstop::LineEnd receivedLineEnd;
    bool dropsEscapes;
    bool obeysXOff;  // here, since the line has no port to do it
    std::chrono::milliseconds characterDelay;
    std::chrono::milliseconds lineDelay;
    std::u32string prompt;  // to wait for after each line
    std::chrono::milliseconds unlockAfter;
    bool usesModemSignals;
    bool portChecksParity;
};

}  // namespace multidrop::displaywriter
