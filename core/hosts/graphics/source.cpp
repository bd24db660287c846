#include "core/hosts/graphics/source.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/codes/text.h"

namespace multidrop::graphics {

int lengthOf(std::string_view text, Size size) {
    return (static_cast<int>(fromUtf8(text).size()) - 1) * spacing(size);
}

Path box(Point corner, Point opposite) {
    return {corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}, corner};
}

Path polygon(Point centre, int radius, int sides) {
    Path path;
    for (int i = 0; i <= sides; ++i) {
        const double angle = 2 * std::numbers::pi * i / sides;
        path.push_back({centre.x + static_cast<int>(std::lround(radius * std::cos(angle))),
                        centre.y + static_cast<int>(std::lround(radius * std::sin(angle)))});
    }
    return path;
}

Bytes codesOf(std::string_view text, std::size_t width) {
    Bytes codes;
    for (const char32_t character : fromUtf8(text)) {
        codes.push_back(channel::codeOf(character).value_or(channel::spaceCode));
    }
    codes.resize(width, channel::spaceCode);
    return codes;
}

Source& Source::operator<<(std::string_view statements) {
    text_ += statements;
    text_ += '\n';
    return *this;
}

Source& Source::statement(std::string_view mnemonic, Point point) {
    text_ += mnemonic;
    return *this << " " + std::to_string(point.x) + "," + std::to_string(point.y);
}

Source& Source::step(std::string_view mnemonic, Point by) {
    const int longest = std::max(std::abs(by.x), std::abs(by.y));
    for (int left = (longest + channel::maxIncrement - 1) / channel::maxIncrement; left > 0;
         --left) {
        const Point part{by.x / left, by.y / left};
        statement(mnemonic, part);
        by = {by.x - part.x, by.y - part.y};
    }
    return *this;
}

Source& Source::moveTo(Point point) {
    return (*this << "GEVM").statement("MOVE", point);
}

Source& Source::draw(const Path& path) {
    moveTo(path.front());
    for (std::size_t i = 1; i < path.size(); ++i) statement("DRAW", path[i]);
    return *this;
}

Source& Source::write(Point first, std::string_view text, Size size) {
    moveTo(first) << (size == Size::Large ? "GECP LARGE" : "GECP BASIC");
    return characters(text, fromUtf8(text).size());
}

Source& Source::centre(Point middle, std::string_view text, Size size) {
    return write({middle.x - lengthOf(text, size) / 2, middle.y}, text, size);
}

Source& Source::characters(std::string_view text, std::size_t width) {
    return *this << "TEXT X'" + toHex(codesOf(text, width)) + "'";
}

Source& Source::legends(const std::vector<std::string_view>& words) {
    for (std::size_t key = 0; key < words.size(); ++key) {
        if (!words[key].empty())
            *this << "LEGEND " + std::to_string(key) + ",'" + std::string(words[key]) + "'";
    }
    return *this;
}

Source& Source::button(const std::string& name, const Source& face, const Path& surround) {
    *this << "GENSD\nGDRD" << face.str() << "GTND " + name + "_END"
          << "GESD\nGPDI" << name + ":" << face.str();
    return draw(surround) << name + "_END: GDPD";
}

Source& Source::button(const std::string& name, Point first, std::string_view text, Size size) {
    const int room = spacing(size);
    return button(name, Source().write(first, text, size),
                  box({first.x - room, first.y - room},
                      {first.x + lengthOf(text, size) + room, first.y + room}));
}

}  // namespace multidrop::graphics
