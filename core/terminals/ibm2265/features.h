#pragma once

#include "core/device/settings.h"
#include "core/terminals/ibm2265/display_buffer.h"
#include "core/terminals/ibm2265/language.h"

namespace multidrop::ibm2265 {

// The features that a 2265 and its 2845 have, as the settings give them.
struct Features {
    static Features of(const Settings& settings);

    int address;
    int columns;
    CursorKind cursor;
    const Language* language;
    bool keyboard;
    bool tab;
    bool lineAddressing;
    bool printer;
    int printPositions;
    bool pollStopsPrint;
    int bitsPerSecond;
    bool dataSetStrapped;
};

}  // namespace multidrop::ibm2265
