#include "core/media/jobs/line_pattern.h"

#include <algorithm>

#include "core/device/error.h"

namespace multidrop {
namespace {

// These two bound the time that {any} can take on a hostile line.
constexpr std::size_t maxAnyFields = 3;
constexpr std::size_t columnsMatched = 160;

constexpr std::string_view digits = "0123456789";

std::size_t runOf(std::string_view line, std::string_view characters, std::size_t longest) {
    return std::min({line.find_first_not_of(characters), line.size(), longest});
}

std::size_t wordLength(std::string_view line) {
    return std::min(line.find(' '), line.size());
}

std::size_t jobNameLength(std::string_view line) {
    return runOf(line, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789@#$", 8);
}

std::size_t numberLength(std::string_view line) {
    return runOf(line, digits, 9);
}

std::size_t systemCodeLength(std::string_view line) {
    return runOf(line, "0123456789ABCDEF", 3);
}

// "12.00.00", or " 8.31.46".
std::size_t timeLength(std::string_view line) {
    std::size_t length = line.starts_with(' ') ? 1 : 0;
    for (int part = 0; part < 3; ++part) {
        if (part > 0 && !line.substr(length++).starts_with('.')) return 0;
        const std::size_t count = runOf(line.substr(length), digits, 2);
        if (count == 0) return 0;
        length += count;
    }
    return length;
}

}  // namespace

LinePattern::Piece LinePattern::fieldNamed(std::string_view name) {
    if (name == "{any}") return {.kind = Kind::Any};
    if (name == "{word}") return {Kind::Run, {}, wordLength};
    if (name == "{time}") return {Kind::Run, {}, timeLength};
    if (name == "{name}") return {Kind::Run, {}, jobNameLength, &Match::name};
    if (name == "{number}") return {Kind::Run, {}, numberLength, &Match::number};
    if (name == "{code}") return {Kind::Run, {}, numberLength, &Match::code};
    if (name == "{system}") return {Kind::Run, {}, systemCodeLength, &Match::system};
    if (name == "{user}") return {Kind::Run, {}, numberLength, &Match::user};
    throw Error::badInput("'" + std::string(name.substr(0, 20)) +
                          "' is not a field; there are {any}, {word}, {time}, {name}, {number}, "
                          "{code}, {system} and {user}");
}

LinePattern::LinePattern(std::string_view text) {
    if (text.empty()) throw Error::badInput("the pattern is missing");
    if (text.size() > columnsMatched) throw Error::badInput("the pattern is longer than a line");
    while (!text.empty()) {
        std::size_t length = 0;
        if (text.front() == '{') {
            length = std::min(text.find('}'), text.size() - 1) + 1;
            pieces_.push_back(fieldNamed(text.substr(0, length)));
        } else if (text.front() == ' ') {
            length = runOf(text, " ", text.size());
            pieces_.push_back({.kind = Kind::Blanks});
        } else {
            length = std::min(text.find_first_of("{ "), text.size());
            pieces_.push_back({Kind::Text, std::string(text.substr(0, length))});
        }
        text.remove_prefix(length);
    }
    if (std::ranges::count(pieces_, Kind::Any, &Piece::kind) > std::ptrdiff_t{maxAnyFields}) {
        throw Error::badInput("a pattern can have {any} at most three times");
    }
}

bool LinePattern::has(std::string_view Match::*field) const {
    return std::ranges::find(pieces_, field, &Piece::field) != pieces_.end();
}

std::optional<LinePattern::Match> LinePattern::match(std::string_view line) const {
    // Nearly every line of a listing is told from a pattern by its first character.
    const Piece& first = pieces_.front();
    if (line.empty() || (first.kind == Kind::Text && line.front() != first.text.front())) return {};
    Match found;
    if (!matchFrom(0, line.substr(0, columnsMatched), found)) return std::nullopt;
    return found;
}

bool LinePattern::matchFrom(std::size_t index, std::string_view line, Match& match) const {
    for (; index < pieces_.size(); ++index) {
        const Piece& piece = pieces_[index];
        std::size_t length = 0;
        switch (piece.kind) {
        case Kind::Text:
            if (!line.starts_with(piece.text)) return false;
            length = piece.text.size();
            break;
        case Kind::Blanks: length = runOf(line, " ", line.size()); break;
        case Kind::Any:
            while (!matchFrom(index + 1, line.substr(length), match)) {
                if (++length > line.size()) return false;
            }
            return true;
        case Kind::Run:
            length = piece.length(line);
            if (length == 0) return false;
            if (piece.field != nullptr) match.*piece.field = line.substr(0, length);
            break;
        }
        line.remove_prefix(length);
    }
    match.rest = line;
    return true;
}

}  // namespace multidrop
