#include "core/terminals/cdc730/peripherals/forms_table.h"

#include "core/codes/text.h"

namespace multidrop::cdc730 {
namespace {

hollerith::Column holeOf(long level) {
    return hollerith::hole(hollerith::rows[level - 1]);
}

std::optional<long> inRange(std::string_view text, long most) {
    const auto number = toInteger(text);
    return number && *number >= 1 && *number <= most ? number : std::nullopt;
}

}  // namespace

FormsTable FormsTable::standard() {
    return *parse("66 1=1");
}

// Level 2 is the bottom of the form, and levels 3 to 9 are double to octuple spacing.
FormsTable FormsTable::standardTape(int linesPerInch) {
    FormsTable tape{std::vector<hollerith::Column>(11 * linesPerInch), linesPerInch};
    tape.lines.front() = holeOf(1);
    tape.lines.back() = holeOf(2);
    for (int level = 3; level <= 9; ++level) {
        for (int line = level - 1; line <= tape.length(); line += level - 1) {
            tape.lines[line - 1] |= holeOf(level);
        }
    }
    return tape;
}

std::optional<FormsTable> FormsTable::parse(std::string_view text) {
    const auto length = inRange(takeWord(text), mostLines);
    if (!length) return std::nullopt;
    FormsTable table{std::vector<hollerith::Column>(*length)};
    while (!(text = trimmed(text)).empty()) {
        const auto sides = split(takeWord(text), '=');
        const auto level = sides.size() == 2 ? inRange(sides[0], levels) : std::nullopt;
        if (!level) return std::nullopt;
        for (const std::string_view number : split(sides[1], ',')) {
            const auto line = inRange(number, *length);
            if (!line) return std::nullopt;
            table.lines[*line - 1] |= holeOf(*level);
        }
    }
    return table;
}

std::string FormsTable::text() const {
    std::string text = std::to_string(length());
    for (int level = 1; level <= levels; ++level) {
        std::vector<std::string> holes;
        for (int line = 1; line <= length(); ++line) {
            if (punched(line, level)) holes.push_back(std::to_string(line));
        }
        if (!holes.empty()) text += " " + std::to_string(level) + "=" + join(holes, ",");
    }
    return text;
}

bool FormsTable::punched(int line, int level) const {
    return (lines[line - 1] & holeOf(level)) != 0;
}

std::optional<int> FormsTable::next(int line, int level) const {
    for (int ahead = 0; ahead < length(); ++ahead) {
        const int reached = (line + ahead) % length() + 1;
        if (punched(reached, level)) return reached;
    }
    return std::nullopt;
}

}  // namespace multidrop::cdc730
