#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace multidrop {

// How a printed line begins, as a row of the job table gives it: "****{word} END JOB {number}".
// A blank stands for any number of blanks. docs/job-table.md lists the fields.
class LinePattern {
public:
    // Views into the line. A field that the pattern lacks is empty.
    struct Match {
        std::string_view name;
        std::string_view number;
        std::string_view code;
        std::string_view system;
        std::string_view user;
        std::string_view rest;  // of the line
    };

    // Throws Error, with the cause.
    explicit LinePattern(std::string_view text);

    // `line` has no leading blanks.
    std::optional<Match> match(std::string_view line) const;
    bool has(std::string_view Match::*field) const;

private:
    enum class Kind { Text, Blanks, Any, Run };

    struct Piece {
        Kind kind = Kind::Text;
        std::string text;
        std::size_t (*length)(std::string_view line) = nullptr;  // of a Run; 0 if there is none
        std::string_view Match::*field = nullptr;
    };

    static Piece fieldNamed(std::string_view name);
    bool matchFrom(std::size_t index, std::string_view line, Match& match) const;

    std::vector<Piece> pieces_;
};

}  // namespace multidrop
