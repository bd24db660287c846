#pragma once

#include <initializer_list>

#include "core/media/jobs/line_pattern.h"

namespace multidrop {

// The lines by which hosts announce a job, begin and end its listing, and give its result.
// docs/job-table.md describes the file.
class JobTable {
public:
    enum class Kind { Message, Announce, Start, End, Log, Code, Abend, JclError };

    struct Found {
        Kind kind = Kind::Message;
        LinePattern::Match fields;
    };

    // JES2, HASP and the built-in host.
    static const JobTable& builtIn();

    // Puts a file's rows ahead of the others. Throws Error, with nothing changed.
    void add(std::string_view file, std::string_view text);
    // The first row of one of these kinds that the line matches. `line` has no leading blanks.
    std::optional<Found> find(std::initializer_list<Kind> kinds, std::string_view line) const;

private:
    struct Row {
        Kind kind;
        LinePattern pattern;
    };

    static Row rowFrom(std::string_view line);

    std::vector<Row> rows_;
};

}  // namespace multidrop
