#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/device/settings.h"
#include "core/protocol/bsc/line_control.h"

namespace multidrop::cdc730 {

using Word = std::uint16_t;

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
