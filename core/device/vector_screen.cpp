#include "core/device/vector_screen.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/codes/text.h"

namespace multidrop {
namespace {

bool nearLine(GridPoint from, GridPoint to, GridPoint place, int radius) {
    const std::int64_t dx = to.x - from.x;
    const std::int64_t dy = to.y - from.y;
    const std::int64_t px = place.x - from.x;
    const std::int64_t py = place.y - from.y;
    const std::int64_t reach = radius * radius;
    const std::int64_t along = px * dx + py * dy;
    const std::int64_t length = dx * dx + dy * dy;
    if (along <= 0) return px * px + py * py <= reach;
    if (along >= length) return (px - dx) * (px - dx) + (py - dy) * (py - dy) <= reach;
    const std::int64_t across = px * dy - py * dx;
    return across * across <= reach * length;
}

struct Placed {
    Position position;
    const Element* element = nullptr;
};

int nearest(int distance, int step) {
    return (distance + step / 2) / step;
}

// A run of characters keeps its own spacing, so that large words are not broken up.
int columnAfter(const Placed& before, const Element& element, const Lettering& lettering) {
    const Element& last = *before.element;
    const auto spacing = static_cast<int>(lettering.spacing * lettering.scale(element.large));
    const int gap = element.to.x - last.to.x;
    if (last.to.y == element.to.y && last.large == element.large && gap % spacing == 0) {
        return before.position.column + gap / spacing;
    }
    return std::max(nearest(element.to.x, lettering.spacing), before.position.column + 1);
}

std::vector<Placed> placeText(std::span<const Element> elements, const Lettering& lettering) {
    std::vector<Placed> text;
    for (const Element& element : elements) {
        if (element.kind != Element::Kind::Character && element.kind != Element::Kind::Cursor) {
            continue;
        }
        text.push_back({{nearest(gridSize - 1 - element.to.y, lettering.lineSpacing),
                         nearest(element.to.x, lettering.spacing)},
                        &element});
    }
    std::ranges::sort(text, {}, [](const Placed& placed) {
        const GridPoint centre = placed.element->to;
        return std::tuple(placed.position.row, -centre.y, centre.x, placed.element);
    });
    for (std::size_t i = 1; i < text.size(); ++i) {
        if (text[i].position.row != text[i - 1].position.row) continue;
        text[i].position.column = columnAfter(text[i - 1], *text[i].element, lettering);
    }
    return text;
}

}  // namespace

bool Lettering::near(const Element& element, GridPoint place, int radius) const {
    switch (element.kind) {
    case Element::Kind::Point: return nearLine(element.to, element.to, place, radius);
    case Element::Kind::Line: return nearLine(element.from, element.to, place, radius);
    case Element::Kind::Cursor: return false;
    case Element::Kind::Character: break;
    }
    const double half = scale(element.large) / 2;
    const double dx = std::max(0.0, std::abs(place.x - element.to.x) - width * half);
    const double dy = std::max(0.0, std::abs(place.y - element.to.y) - height * half);
    return dx * dx + dy * dy <= radius * radius;
}

void VectorScreen::show(std::span<const Element> frame, std::optional<Duration> flicker) {
    if (!unfinished_ && flicker == flicker_ && std::ranges::equal(frame, frame_)) return;
    frame_.assign(frame.begin(), frame.end());
    unfinished_.reset();
    flicker_ = flicker;
    changed();
}

void VectorScreen::showUnfinished(std::span<const Element> elements) {
    unfinished_.emplace(elements.begin(), elements.end());
    flicker_.reset();
    changed();
}

void VectorScreen::setHighlight(std::optional<AddressRange> range) {
    if (std::exchange(highlight_, range) != range) changed();
}

void VectorScreen::pick(GridPoint place) const {
    constexpr int farthest = 16;
    for (int radius = 1; radius <= farthest; radius *= 2) {
        for (const Element& element : lit()) {
            if (lettering_.near(element, place, radius)) return picked(&element);
        }
    }
    picked(nullptr);
}

std::vector<std::string> VectorScreen::textRows(std::span<const Element> elements) const {
    std::vector<std::u32string> page(nearest(gridSize - 1, lettering_.lineSpacing) + 1);
    for (const Placed& placed : placeText(elements, lettering_)) {
        if (placed.element->kind == Element::Kind::Cursor) continue;
        std::u32string& row = page[placed.position.row];
        row.resize(placed.position.column + 1, U' ');
        row.back() = placed.element->character;
    }
    std::vector<std::string> rows;
    rows.reserve(page.size());
    for (const std::u32string& row : page) rows.push_back(toUtf8(row));
    return rows;
}

std::optional<Position> VectorScreen::cursorPosition() const {
    const auto cursor = std::ranges::find(frame_, Element::Kind::Cursor, &Element::kind);
    if (cursor == frame_.end()) return std::nullopt;
    const std::vector<Placed> text = placeText(frame_, lettering_);
    return std::ranges::find(text, &*cursor, &Placed::element)->position;
}

void VectorScreen::movePen(const Pen& pen) {
    if (pen == pen_) return;
    operated(pen);
    pen_ = pen;
    penMoved();
}

void VectorScreen::makeCopy() {
    copy_ = frame_;
    changed();
}

}  // namespace multidrop
