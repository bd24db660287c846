#include "core/hosts/rje/report.h"

#include <algorithm>
#include <utility>

#include "core/codes/text.h"
#include "core/hosts/rje/block_letters.h"

namespace multidrop::rje {
namespace {

constexpr bsc::Carriage topOfForm{.spaces = 0, .channel = 1};
constexpr std::size_t tabWidth = 8;
// A line with no end is printed in pieces, each a whole number of print lines and of tabs.
constexpr std::size_t longestPiece = Report::width * tabWidth;

}  // namespace

void Report::print(ByteSpan ebcdic) {
    Bytes text(ebcdic.begin(), ebcdic.end());
    std::ranges::replace_if(
        text, [](Byte code) { return !CodePage::isGraphic(code); }, ebcdicBlank);
    while (!text.empty() && text.back() == ebcdicBlank) text.pop_back();
    ByteSpan rest = text;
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
