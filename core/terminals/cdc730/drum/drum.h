#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/terminals/cdc730/peripherals/error_code.h"

namespace multidrop::cdc730 {

// A word of the Buffer Controller's core and drum.
using Word = std::uint16_t;

// Reads a hexadecimal number of at most FFFF.
std::optional<Word> toWord(std::string_view digits);
std::string toHexWord(std::size_t word);

// The Buffer Controller's 16K bytes.
using Core = std::array<Word, 0x2000>;

// Where the controlware's tables are. Its instructions are lost, and their place is left empty.
namespace layout {
// B.7.3.2: the date ends each of the first four overlay tables.
inline constexpr int overlayTableTrack = 0x10;
inline constexpr std::array<std::size_t, 4> dateWords{0x07F, 0x0FF, 0x17F, 0x1FF};
inline constexpr int parameterTrack = 0x13;
inline constexpr int firstFormsTrack = 0x30;
inline constexpr std::size_t parametersInCore = 0x0100;
inline constexpr std::size_t formsTableInCore = 0x0200;
}  // namespace layout

// The BG300 micro drum (B.7).
class Drum {
public:
    static constexpr int tracks = 0x40;
    static constexpr std::size_t sectorWords = 0x40;
    static constexpr std::size_t trackWords = 0x20 * sectorWords;

    // Appendix F, 4.
    static constexpr ErrorCode headSelectFault = 0x001;
    static constexpr ErrorCode powerFault = 0x002;
    static constexpr ErrorCode drumFault = 0x004;
    static constexpr ErrorCode blockError = 0x010;

    // A transfer that cannot be made moves nothing, and sets a fault.
    void read(int track, std::size_t first, std::span<Word> words);
    void write(int track, std::size_t first, std::span<const Word> words);

    ErrorCode faults = 0;
    bool testMode = false;  // the loader's tracks can be written

private:
    bool reaches(int track, std::size_t end);

    std::map<int, std::array<Word, trackWords>> written_;
};

}  // namespace multidrop::cdc730
