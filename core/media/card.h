#pragma once

#include <array>
#include <optional>
#include <string>

#include "core/codes/ebcdic.h"
#include "core/codes/hollerith.h"

namespace multidrop {

// Eighty columns of any holes at all.
struct Card {
    static constexpr std::size_t width = 80;
    using Codes = std::array<Byte, width>;

    std::array<hollerith::Column, width> columns{};

    // Columns past the last code are blank; codes past column 80 are dropped.
    static Card fromEbcdic(ByteSpan codes);

    // The card's codes, or nothing if a column is not a valid punch.
    std::optional<Codes> ebcdic() const;
    // The card's codes, with `substitute` for each column that is not a valid punch.
    Codes ebcdic(Byte substitute) const;
    // The printed line, trailing blanks cut, with `substitute` for a column with no graphic.
    std::string text(const CodePage& page = CodePage::ibm037(), char substitute = ' ') const;
    // The card as a `binary` deck holds it: two bytes for each column.
    std::string binary() const;
    // The number of columns up to the last that is punched; 0 for a blank card.
    std::size_t length() const;

    bool operator==(const Card&) const = default;
};

}  // namespace multidrop
