#include "core/media/card.h"

#include <algorithm>

namespace multidrop {

Card Card::fromEbcdic(ByteSpan codes) {
    Card card;
    const std::size_t count = std::min(codes.size(), width);
    for (std::size_t i = 0; i < count; ++i) card.columns[i] = hollerith::fromEbcdic(codes[i]);
    return card;
}

std::optional<Card::Codes> Card::ebcdic() const {
    Codes codes;
    for (std::size_t i = 0; i < width; ++i) {
        const auto code = hollerith::toEbcdic(columns[i]);
        if (!code) return std::nullopt;
        codes[i] = *code;
    }
    return codes;
}

Card::Codes Card::ebcdic(Byte substitute) const {
    Codes codes;
    for (std::size_t i = 0; i < width; ++i) {
        codes[i] = hollerith::toEbcdic(columns[i]).value_or(substitute);
    }
    return codes;
}

std::string Card::text(const CodePage& page, char substitute) const {
    const Codes codes = ebcdic(0);
    return page.decode(ByteSpan(codes).first(length()), substitute);
}

std::string Card::binary() const {
    std::string bytes(2 * width, 0);
    for (std::size_t i = 0; i < width; ++i) {
        bytes[2 * i] = static_cast<char>(columns[i] << 4U);
        bytes[2 * i + 1] = static_cast<char>(columns[i] >> 4U);
    }
    return bytes;
}

std::size_t Card::length() const {
    std::size_t length = width;
    while (length > 0 && columns[length - 1] == 0) --length;
    return length;
}

}  // namespace multidrop
