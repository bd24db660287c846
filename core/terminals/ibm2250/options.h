#pragma once

#include "core/codes/bytes.h"
#include "core/device/settings.h"

namespace multidrop::ibm2250 {

// The model's settings, read once.
struct Options {
    // Throws Error if the settings contradict each other.
    explicit Options(const Settings& settings);

    int displays;          // those that have a window
    int attachedDisplays;  // those that the 2840 answers for
    bool flicker;
    int penRadius;
    bool alphamericKeyboard;
    bool endlessJump;
    bool functionKeyboard;
    Byte overlay;
    bool copier;
};

std::vector<Setting> describeOptions();

}  // namespace multidrop::ibm2250
