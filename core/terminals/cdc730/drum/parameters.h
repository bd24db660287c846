#pragma once

#include <array>
#include <vector>

#include "core/device/settings.h"
#include "core/protocol/bsc/frame.h"
#include "core/terminals/cdc730/drum/drum.h"

namespace multidrop::cdc730 {

// The installation parameters (B.9), as the words of overlay 23E that patch cards change.
struct Parameters {
    // The values are the manual's option numbers.
    enum class Option {
        BlockSize = 1,
        RecordsPerBlock,
        Ebcdic,
        RetryLimit,
        Secondary,
        PrintLine,
        ConstantCarrier,
        AutomaticEm,
    };
    static constexpr int optionCount = 8;

    static std::vector<Setting> settings();
    static Parameters from(const Settings& settings);
    static bool allows(int option, Word value);

    Word operator[](Option option) const { return words[static_cast<int>(option)]; }
    bool valid() const;
    bsc::Code code() const;
    bsc::BlockLimits blockLimits() const;

    std::array<Word, optionCount + 1> words{};  // word 0 is not an option
};

}  // namespace multidrop::cdc730
