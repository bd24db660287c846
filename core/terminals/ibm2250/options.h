#pragma once

#include "core/codes/bytes.h"
#include "core/device/settings.h"
#include "core/terminals/ibm2250/overlay.h"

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
    Legends legends;
    bool copier;
};

std::vector<Setting> describeOptions();

}  // namespace multidrop::ibm2250
