#include "core/protocol/channel/letters.h"

#include <array>
#include <map>
#include <string_view>

#include "core/codes/text.h"
#include "core/protocol/channel/orders.h"

namespace multidrop::channel {
namespace {

// Figure 8 gives the size in inches, and the display area is 12 inches across.
constexpr float unitsPerInch = 1023.0F / 12;
constexpr float letterWidth = 0.103F * unitsPerInch;
constexpr float letterHeight = 0.16F * unitsPerInch;

// End points on Figure 7's grid: X from 0 to 6, then Y from 0 to 7. The beam is blanked at a bar.
constexpr auto shapes = std::to_array<std::pair<char32_t, std::string_view>>({
    {U'A', "00 37 60|12 52"},
    {U'B', "00 07 57 66 65 54 04|54 63 61 50 00"},
    {U'C', "66 57 17 06 01 10 50 61"},
    {U'D', "00 07 47 65 62 40 00"},
    {U'E', "67 07 00 60|04 44"},
    {U'F', "67 07 00|04 44"},
    {U'G', "66 57 17 06 01 10 50 61 63 33"},
    {U'H', "00 07|60 67|04 64"},
    {U'I', "17 57|37 30|10 50"},
    {U'J', "57 51 40 10 01 02"},
    {U'K', "00 07|67 02|24 60"},
    {U'L', "07 00 60"},
    {U'M', "00 07 33 67 60"},
    {U'N', "00 07 60 67"},
    {U'O', "10 01 06 17 57 66 61 50 10"},
    {U'P', "00 07 57 66 64 53 03"},
    {U'Q', "10 01 06 17 57 66 62 40 10|33 60"},
    {U'R', "00 07 57 66 64 53 03|33 60"},
    {U'S', "66 57 17 06 05 14 54 63 61 50 10 01"},
    {U'T', "07 67|37 30"},
    {U'U', "07 01 10 50 61 67"},
    {U'V', "07 30 67"},
    {U'W', "07 10 34 50 67"},
    {U'X', "00 67|07 60"},
    {U'Y', "07 34 67|34 30"},
    {U'Z', "07 67 00 60"},
    {U'0', "20 12 15 27 47 55 52 40 20"},
    {U'1', "15 37 30|10 50"},
    {U'2', "06 17 57 66 65 00 60"},
    {U'3', "06 17 57 66 65 54 24|54 63 61 50 10 01"},
    {U'4', "50 57 02 62"},
    {U'5', "67 07 04 54 63 61 50 10 01"},
    {U'6', "57 27 05 01 10 50 61 63 54 04"},
    {U'7', "07 67 20"},
    {U'8', "14 05 06 17 57 66 65 54 14 03 01 10 50 61 63 54"},
    {U'9', "10 40 62 66 57 17 06 04 13 63"},
    {U'¢', "55 25 14 12 21 51|36 30"},
    {U'.', "20 30 31 21 20"},
    {U'<', "56 13 50"},
    {U'(', "47 25 22 40"},
    {U'+', "03 63|36 30"},
    {U'|', "37 30"},
    {U'&', "60 15 16 27 37 46 45 02 01 10 30 63"},
    {U'!', "37 33|30 31"},
    {U'$', "66 16 05 14 53 62 51 01|37 30"},
    {U'*', "37 31|06 62|02 66"},
    {U')', "27 45 42 20"},
    {U';', "24 34 35 25 24|31 21 22 32 31 20"},
    {U'¬', "04 64 62"},
    {U'-', "13 53"},
    {U'/', "00 67"},
    {U',', "31 21 22 32 31 20"},
    {U'%', "00 67|05 07 27 25 05|40 42 62 60 40"},
    {U'_', "00 60"},
    {U'>', "16 53 10"},
    {U'?', "06 17 57 66 65 33 32|30 30"},
    {U':', "24 34 35 25 24|20 30 31 21 20"},
    {U'#', "10 27|40 57|02 62|05 65"},
    {U'@', "42 22 25 45 42 62 66 57 17 06 01 10 50"},
    {U'\'', "37 35"},
    {U'=', "02 62|05 65"},
    {U'"', "27 25|47 45"},
    // The rest of ASCII has no code. A picture's text draws these as vectors.
    {U'[', "47 27 20 40"},
    {U']', "27 47 40 20"},
    {U'{', "57 36 34 13 32 31 50"},
    {U'}', "17 36 34 53 32 31 10"},
    {U'\\', "07 60"},
    {U'^', "14 37 54"},
    {U'~', "04 25 43 64"},
    {U'`', "27 45"},
});

std::vector<Stroke> strokesOf(std::string_view shape) {
    const auto x = [](std::string_view end) {
        return letterWidth * (static_cast<float>(end[0] - '0') / 6 - 0.5F);
    };
    const auto y = [](std::string_view end) {
        return letterHeight * (static_cast<float>(end[1] - '0') / 7 - 0.5F);
    };
    std::vector<Stroke> strokes;
    for (const std::string_view run : split(shape, '|')) {
        const auto ends = split(run, ' ');
        for (std::size_t i = 1; i < ends.size(); ++i) {
            strokes.push_back({x(ends[i - 1]), y(ends[i - 1]), x(ends[i]), y(ends[i])});
        }
    }
    return strokes;
}

std::span<const Stroke> strokes(char32_t character) {
    static const auto all = [] {
        constexpr float below = -letterHeight / 2 - 3.2F;
        std::map<char32_t, std::vector<Stroke>> made{
            {cursorMark, {{-letterWidth / 2 - 1, below, letterWidth / 2 + 1, below}}}};
        for (const auto& [letter, shape] : shapes) made[letter] = strokesOf(shape);
        return made;
    }();
    const auto found = all.find(character);
    if (found == all.end()) return {};
    return found->second;
}

}  // namespace

const Lettering& lettering() {
    static constexpr Lettering generator{
        strokes, letterWidth, letterHeight, characterSpacing(false), lineSpacing(false), 1.5};
    return generator;
}

}  // namespace multidrop::channel
