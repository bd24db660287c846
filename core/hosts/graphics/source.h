#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/protocol/channel/orders.h"

namespace multidrop::graphics {

struct Point {
    int x = 0;
    int y = 0;

    bool operator==(const Point&) const = default;
};

using Path = std::vector<Point>;

enum class Size { Basic, Large };

constexpr int spacing(Size size) {
    return channel::characterSpacing(size == Size::Large);
}
// The distance from the centre of the first character to that of the last.
int lengthOf(std::string_view text, Size size);

Path box(Point corner, Point opposite);
Path polygon(Point centre, int radius, int sides);

// The text of a buffer program, as it is being composed.
class Source {
public:
    const std::string& str() const { return text_; }

    // Appends statements as they are, with '\n' between them.
    Source& operator<<(std::string_view statements);
    Source& moveTo(Point point);
    // These two append incremental data, in as many steps as it takes.
    Source& moveBy(Point by) { return step("MOVE", by); }
    Source& drawBy(Point by) { return step("DRAW", by); }
    Source& draw(const Path& path);
    // Appends protected text, whose first character is centred on `first`.
    Source& write(Point first, std::string_view text, Size size = Size::Basic);
    Source& centre(Point middle, std::string_view text, Size size = Size::Basic);
    // A TEXT statement, filled out with spaces or cut to `width`.
    Source& characters(std::string_view text, std::size_t width);

    // Gives the function keys, from key 0 on, their legends. An empty one is left out.
    Source& legends(const std::vector<std::string_view>& words);

    // A light button. The buffer itself brightens `face` and adds `surround` while the pen sees it,
    // and only a press interrupts the host, between the labels `name` and `name`_END.
    Source& button(const std::string& name, const Source& face, const Path& surround);
    Source& button(const std::string& name, Point first, std::string_view text, Size size);

private:
    Source& statement(std::string_view mnemonic, Point point);
    Source& step(std::string_view mnemonic, Point by);

    std::string text_;
};

// The text's character codes, filled out with spaces or cut to `width`.
Bytes codesOf(std::string_view text, std::size_t width);

}  // namespace multidrop::graphics
