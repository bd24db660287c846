#include "core/codes/hollerith.h"

#include <utility>

namespace multidrop::hollerith {
namespace {

// The low digit picks the digit holes, and the high digit the zones.
constexpr Column regularColumn(int code) {
    constexpr std::array<Column, 4> singleZones{hole(12), hole(11), hole(0), 0};
    constexpr std::array<Column, 4> multipleZones{holes(12, 0), holes(12, 11), holes(11, 0),
                                                  holes(12, 11, 0)};
    const int digit = code & 0xF;
    const Column z = singleZones[(code >> 4) & 3];
    const Column y = multipleZones[(code >> 4) & 3];
    using Quadrants = std::array<int, 4>;
    const auto pick = [&](const Quadrants& all) { return static_cast<Column>(all[code >> 6]); };
    if (digit == 0) return pick({y | holes(9, 8, 1), 0, y | holes(8, 1), 0});
    if (digit == 9) return pick({z | holes(9, 8, 1), z | holes(8, 1), y | hole(9), z | hole(9)});
    if (digit < 9) return hole(digit) | pick({z | hole(9), y | hole(9), y, z});
    return holes(8, digit - 8) | pick({z | hole(9), z, y, y | hole(9)});
}

constexpr std::array<std::pair<Byte, Column>, 11> exceptions{{
    {0x40, 0},
    {0x50, hole(12)},
    {0x60, hole(11)},
    {0x61, holes(0, 1)},
    {0x6A, holes(12, 11)},
    {0x70, holes(12, 11, 0)},
    {0xC0, holes(12, 0)},
    {0xD0, holes(11, 0)},
    {0xE0, holes(0, 8, 2)},
    {0xE1, holes(11, 0, 9, 1)},
    {0xF0, hole(0)},
}};

}  // namespace

constexpr std::array<Column, 256> tables::columns = [] {
    std::array<Column, 256> table{};
    for (int code = 0; code < 256; ++code) table[code] = regularColumn(code);
    for (const auto& [code, column] : exceptions) table[code] = column;
    return table;
}();

constexpr std::array<std::int16_t, 4096> tables::codes = [] {
    std::array<std::int16_t, 4096> table{};
    table.fill(noCode);
    for (int code = 0; code < 256; ++code) table[columns[code]] = static_cast<std::int16_t>(code);
    return table;
}();

std::string describe(Column column) {
    std::string text;
    for (const int row : rows) {
        if ((column & hole(row)) == 0) continue;
        if (!text.empty()) text += '-';
        text += std::to_string(row);
    }
    return text;
}

}  // namespace multidrop::hollerith
