#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "core/codes/bytes.h"

// The EBCDIC card code: all 256 values, which are the columns with at most one hole in rows 1-7.
namespace multidrop::hollerith {

// The holes of one column: rows 12, 11, 0, 1 ... 9 from bit 11 down, so A (12-1) is 0x900.
using Column = std::uint16_t;

// The rows' numbers, from the top of the card down.
inline constexpr std::array<int, 12> rows{12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9};

constexpr Column hole(int row) {
    return static_cast<Column>(1U << (row >= 11 ? row - 1 : 9 - row));
}

// The column with these rows punched: holes(12, 1) is A.
constexpr Column holes(auto... row) {
    return static_cast<Column>((hole(row) | ...));
}

namespace tables {
inline constexpr std::int16_t noCode = -1;
extern const std::array<Column, 256> columns;
extern const std::array<std::int16_t, 4096> codes;
}  // namespace tables

inline Column fromEbcdic(Byte code) {
    return tables::columns[code];
}

inline std::optional<Byte> toEbcdic(Column column) {
    const std::int16_t code = tables::codes[column & 0xFFFU];
    if (code == tables::noCode) return std::nullopt;
    return static_cast<Byte>(code);
}

// Names a column's holes, such as "12-1". It is empty for a blank column.
std::string describe(Column column);

}  // namespace multidrop::hollerith
