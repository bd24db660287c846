#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace multidrop::cdc730 {

// A word of the Buffer Controller's core and drum.
using Word = std::uint16_t;

// Reads a hexadecimal number of at most FFFF.
std::optional<Word> toWord(std::string_view digits);
std::string toHexWord(std::size_t word);

}  // namespace multidrop::cdc730
