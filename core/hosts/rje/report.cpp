#include "core/hosts/rje/report.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/codes/text.h"

namespace multidrop::rje {
namespace {

// A byte for each row, the top one first, with the five dots in its low bits.
struct Letter {
    char character;
    std::uint64_t rows;
};

// clang-format off
constexpr auto letters = std::to_array<Letter>({
    {'A', 0x0E11111F111111}, {'B', 0x1E11111E11111E}, {'C', 0x0E11101010110E},
    {'D', 0x1E11111111111E}, {'E', 0x1F10101E10101F}, {'F', 0x1F10101E101010},
    {'G', 0x0E11101711110E}, {'H', 0x1111111F111111}, {'I', 0x1F04040404041F},
    {'J', 0x0101010101110E}, {'K', 0x11121418141211}, {'L', 0x1010101010101F},
    {'M', 0x111B1515111111}, {'N', 0x11191915131311}, {'O', 0x0E11111111110E},
    {'P', 0x1E11111E101010}, {'Q', 0x0E11111115120D}, {'R', 0x1E11111E141211},
    {'S', 0x0F10100E01011E}, {'T', 0x1F040404040404}, {'U', 0x1111111111110E},
    {'V', 0x11111111110A04}, {'W', 0x11111115151B11}, {'X', 0x11110A040A1111},
    {'Y', 0x11110A04040404}, {'Z', 0x1F01020408101F}, {'0', 0x0E11131519110E},
    {'1', 0x040C040404040E}, {'2', 0x0E11010608101F}, {'3', 0x1E01010E01011E},
    {'4', 0x1212121F020202}, {'5', 0x1F101E0101110E}, {'6', 0x0E10101E11110E},
    {'7', 0x1F010204040404}, {'8', 0x0E11110E11110E}, {'9', 0x0E11110F01010E},
    {'$', 0x040F140E051E04}, {'#', 0x0A0A1F0A1F0A0A}, {'@', 0x0E11171517100E},
});
// clang-format on

constexpr unsigned letterHeight = 7;

// Seven lines in which each letter or digit is drawn with itself, ten columns wide and
// two apart.
std::vector<std::string> blockLetters(std::string_view text) {
    std::vector<std::string> lines(letterHeight);
    for (const char character : text) {
        const auto letter = std::ranges::find(letters, character, &Letter::character);
        if (letter == letters.end()) continue;
        for (unsigned row = 0; row < letterHeight; ++row) {
            const std::uint64_t dots = letter->rows >> 8 * (letterHeight - 1 - row);
            for (unsigned dot = 0x10; dot != 0; dot >>= 1U) {
                lines[row].append(2, (dots & dot) != 0 ? character : ' ');
            }
            lines[row] += "  ";
        }
    }
    return lines;
}

constexpr bsc::Carriage topOfForm{.spaces = 0, .channel = 1};
constexpr std::size_t tabWidth = 8;
// A line with no end is printed in pieces, each a whole number of print lines and of tabs.
constexpr std::size_t longestPiece = Report::width * tabWidth;

}  // namespace

void Report::print(ByteSpan ebcdic) {
    Bytes text(ebcdic.begin(), ebcdic.end());
    std::ranges::replace_if(
        text, [](Byte code) { return !CodePage::isGraphic(code); }, ebcdicBlank);
    ByteSpan rest = withoutTrailingBlanks(text);
    for (; rest.size() > width; rest = rest.subspan(width)) {
        lines.push_back({{rest.begin(), rest.begin() + width}});
    }
    lines.push_back({{rest.begin(), rest.end()}});
}

void Report::printFile(std::string_view text) {
    std::u32string line;
    const auto endLine = [&] { print(toUtf8(std::exchange(line, {}))); };
    for (const char32_t character : fromUtf8(text)) {
        if (full()) return print("THE REST OF THE OUTPUT IS LEFT OUT: IT IS TOO LONG");
        if (character == U'\n' || (character == U'\f' && !line.empty())) endLine();
        if (character == U'\f') newPage();
        if (character == U'\t') line.append(tabWidth - line.size() % tabWidth, U' ');
        if (character >= U' ') line += character;
        if (line.size() > longestPiece) {
            print(toUtf8(std::u32string_view(line).substr(0, longestPiece)));
            line.erase(0, longestPiece);
        }
    }
    if (!line.empty()) endLine();
}

void Report::newPage() {
    if (!lines.empty()) lines.back().carriage = topOfForm;
}

void Report::separator(const std::string& name, std::string line, std::string_view note) {
    constexpr int bands = 3;
    const std::vector<std::string> banner = blockLetters(name);
    line.resize(std::max({line.size(), Card::width, banner.front().size() - 2}), '*');
    newPage();
    for (int i = 0; i < bands; ++i) print(line);
    lines.back().carriage.spaces = 3;
    for (const std::string& row : banner) print(row);
    lines.back().carriage.spaces = 3;
    for (int i = 0; i < bands; ++i) print(line);
    if (!note.empty()) {
        lines.back().carriage.spaces = 3;
        print(note);
    }
    newPage();
}

}  // namespace multidrop::rje
