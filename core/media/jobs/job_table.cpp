#include "core/media/jobs/job_table.h"

#include <algorithm>
#include <array>

#include <iterator>
#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/device/resource.h"

namespace multidrop {
namespace {

constexpr std::string_view versionPrefix = "multidrop-job-table ";
constexpr std::size_t maxRows = 1000;

// In the order of JobTable::Kind.
constexpr auto rowKindNames = std::to_array<std::string_view>(
    {"message", "announce", "start", "end", "log", "code", "abend", "jcl-error"});

}  // namespace

const JobTable& JobTable::builtIn() {
    static const JobTable table = [] {
        JobTable made;
        made.add("the built-in job table", resource("jobs/job-table.txt"));
        return made;
    }();
    return table;
}

JobTable::Row JobTable::rowFrom(std::string_view line) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    const auto index = std::ranges::find(rowKindNames, word) - rowKindNames.begin();
    if (index == std::ssize(rowKindNames)) {
        const std::vector<std::string> names(rowKindNames.begin(), rowKindNames.end());
        throw Error::badInput("a row starts with one of " + join(names));
    }
    Row row{static_cast<Kind>(index), LinePattern(trimmed(line.substr(word.size())))};
    const bool namesJob =
        row.kind == Kind::Announce || row.kind == Kind::Start || row.kind == Kind::End;
    if (namesJob && !row.pattern.has(&LinePattern::Match::name) &&
        !row.pattern.has(&LinePattern::Match::number)) {
        throw Error::badInput("this row needs {name} or {number}, to tell which job is meant");
    }
    return row;
}

void JobTable::add(std::string_view file, std::string_view text) {
    std::vector<Row> rows;
    std::size_t number = 0;
    for (const std::string_view whole : split(text, '\n')) {
        ++number;
        const std::string_view line = trimmed(whole);
        if (line.empty() || line.starts_with('#')) continue;
        if (line.starts_with(versionPrefix)) {
            if (line.substr(versionPrefix.size()) == "1") continue;
            throw Error::inFile(file, number, "this job table is for a later Multidrop");
        }
        if (rows.size() == maxRows) {
            throw Error::inFile(file, number, "a job table has at most 1000 rows");
        }
        try {
            rows.push_back(rowFrom(line));
        } catch (const Error& error) {
            throw Error::inFile(file, number, error.what());
        }
    }
    rows_.insert(rows_.begin(), rows.begin(), rows.end());
}

std::optional<JobTable::Found> JobTable::find(std::initializer_list<Kind> kinds,
                                              std::string_view line) const {
    unsigned wanted = 0;
    for (const Kind kind : kinds) wanted |= 1U << static_cast<unsigned>(kind);
    for (const Row& row : rows_) {
        if ((wanted >> static_cast<unsigned>(row.kind) & 1U) == 0) continue;
        if (const auto fields = row.pattern.match(line)) return Found{row.kind, *fields};
    }
    return std::nullopt;
}

}  // namespace multidrop
