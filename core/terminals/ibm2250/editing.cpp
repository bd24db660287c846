#include "core/terminals/ibm2250/editing.h"

namespace multidrop::ibm2250 {
namespace {

struct Cursor {
    std::size_t area = 0;
    int offset = 0;
};

std::optional<Cursor> findCursor(const Buffer& buffer, std::span<const CharacterArea> areas) {
    for (std::size_t i = 0; i < areas.size(); ++i) {
        for (int offset = 0; offset < areas[i].length; ++offset) {
            if (buffer.cursorAt(areas[i].first + offset)) return Cursor{i, offset};
        }
    }
    return std::nullopt;
}

// The next position of the area in that direction. The cursor skips NL.
std::optional<int> nextPosition(const Buffer& buffer, const CharacterArea& area, int offset,
                                int step) {
    for (offset += step; offset >= 0 && offset < area.length; offset += step) {
        if (buffer.at(area.first + offset) != channel::newLineCode) return area.first + offset;
    }
    return std::nullopt;
}

std::optional<int> nextInput(const Buffer& buffer, std::span<const CharacterArea> areas,
                             std::size_t from) {
    // A subroutine's area is met more than once, and must not catch the cursor for ever.
    std::bitset<channel::bufferSize> passed;
    for (std::size_t i = 0; i <= from; ++i) passed.set(areas[i].first);
    for (std::size_t i = from + 1; i <= from + areas.size(); ++i) {
        const CharacterArea& area = areas[i % areas.size()];
        if (area.isProtected || (i < areas.size() && passed[area.first])) continue;
        if (const auto first = nextPosition(buffer, area, -1, 1)) return first;
    }
    return std::nullopt;
}

}  // namespace

Edit::Outcome Edit::apply(Buffer& buffer, std::span<const CharacterArea> areas) const {
    const auto cursor = findCursor(buffer, areas);
    if (!cursor) return Outcome::NoCursor;
    const CharacterArea& area = areas[cursor->area];
    const int address = area.first + cursor->offset;
    if (kind == Kind::Enter && area.isProtected) return Outcome::Protected;

    const auto next = kind == Kind::Jump ? nextInput(buffer, areas, cursor->area)
                                         : nextPosition(buffer, area, cursor->offset,
                                                        kind == Kind::Backspace ? -1 : 1);
    if (kind == Kind::Jump && !next) return Outcome::NowhereToJump;
    if (kind == Kind::Enter) buffer.store(address, code);
    buffer.setCursor(address, false);
    buffer.setCursor(next.value_or(address), true);
    return Outcome::Done;
}

}  // namespace multidrop::ibm2250
