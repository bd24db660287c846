#pragma once

#include <compare>
#include <optional>
#include <string>
#include <vector>

#include "core/media/printout.h"

// Selecting and finding on paper, in the text as it reads.
namespace multidrop {

struct PaperPlace {
    std::size_t line = 0;
    std::size_t column = 0;

    auto operator<=>(const PaperPlace&) const = default;
};

struct PaperSpan {
    PaperPlace first;
    PaperPlace end;

    bool empty() const { return first == end; }
    bool operator==(const PaperSpan&) const = default;
};

std::string textOf(const Printout& printout, PaperSpan span);
// The run of characters other than blanks at a place.
PaperSpan wordAt(const Printout& printout, PaperPlace place);
// The columns at which `wanted` starts, whatever its case.
std::vector<std::size_t> matchesIn(const Printout::Line& line, std::u32string_view wanted);

// Goes once round the paper, a slice at a time so that a window never waits for it.
class PaperSearch {
public:
    enum class Direction { Forward, Backward };

    // Forward finds a match at or after `from`; backward, one before it.
    PaperSearch(std::u32string wanted, PaperPlace from, Direction direction)
        : wanted_(std::move(wanted)), from_(from), direction_(direction) {}

    // Returns whether the search is over.
    bool advance(const Printout& printout, std::size_t lines);
    const std::optional<PaperSpan>& found() const { return found_; }

private:
    std::u32string wanted_;
    PaperPlace from_;
    Direction direction_;
    std::size_t searched_ = 0;
    std::optional<PaperSpan> found_;
};

}  // namespace multidrop
