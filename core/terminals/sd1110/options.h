#pragma once

#include <string>

#include "core/device/settings.h"
#include "core/protocol/polled/codes.h"

namespace multidrop::sd1110 {

// Appendix A: the ten options, in their order, as the settings give them.
struct Options {
    static Options of(const Settings& settings);

    bool partialCursorStays;
    bool etbPartial;
    bool etbNoText;
    int columns;
    int lines;
    polled::Address address;
    std::u32string slewingKeys;
    bool generalPoll;
    bool canOnStoredError;
    bool fastRefresh;  // 100 cycles, not 50
};

}  // namespace multidrop::sd1110
