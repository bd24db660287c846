#include "ui/paper/paper_text.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop {
namespace {

std::u32string folded(std::u32string text) {
    for (char32_t& character : text) character = upperCase(character);
    return text;
}

}  // namespace

std::string textOf(const Printout& printout, PaperSpan span) {
    std::string text;
    for (std::size_t line = span.first.line; line <= span.end.line && line < printout.size();
         ++line) {
        std::u32string reading = printout.line(line).reading();
        if (line == span.end.line) reading.resize(std::min(reading.size(), span.end.column));
        if (line == span.first.line) reading.erase(0, span.first.column);
        text += toUtf8(reading);
        if (line < span.end.line) text += '\n';
    }
    return text;
}

PaperSpan wordAt(const Printout& printout, PaperPlace place) {
    const std::u32string reading = printout.line(place.line).reading();
    if (place.column >= reading.size() || reading[place.column] == U' ') return {place, place};
    return {{place.line, reading.rfind(U' ', place.column) + 1},
            {place.line, std::min(reading.find(U' ', place.column), reading.size())}};
}

std::vector<std::size_t> matchesIn(const Printout::Line& line, std::u32string_view wanted) {
    std::vector<std::size_t> columns;
    if (wanted.empty() || line.passes.size() < wanted.size()) return columns;
    const std::u32string reading = folded(line.reading());
    const std::u32string sought = folded(std::u32string(wanted));
    for (std::size_t at = reading.find(sought); at != std::u32string::npos;
         at = reading.find(sought, at + 1))
        columns.push_back(at);
    return columns;
}

// The starting line is searched twice: first the part ahead, and last the part behind.
bool PaperSearch::advance(const Printout& printout, std::size_t lines) {
    const std::size_t size = printout.size();
    const bool forward = direction_ == Direction::Forward;
    for (; lines > 0 && size > 0 && searched_ <= size; --lines, ++searched_) {
        const std::size_t line = (from_.line + (forward ? searched_ : size - searched_)) % size;
        std::vector<std::size_t> columns = matchesIn(printout.line(line), wanted_);
        if (searched_ == 0)
            std::erase_if(columns,
                          [&](std::size_t column) { return (column < from_.column) == forward; });
        if (columns.empty()) continue;
        const std::size_t column = forward ? columns.front() : columns.back();
        found_ = {{line, column}, {line, column + wanted_.size()}};
        return true;
    }
    return size == 0 || searched_ > size;
}

}  // namespace multidrop
