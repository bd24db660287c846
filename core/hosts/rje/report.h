#pragma once

#include <string_view>
#include <vector>

#include "core/hosts/rje/job.h"
#include "core/protocol/bsc/records.h"

namespace multidrop::rje {

// What a job prints and punches.
class Report {
public:
    static constexpr std::size_t width = 132;
    // A runaway job must not fill the memory.
    static constexpr std::size_t maxRecords = 1'000'000;

    struct Line {
        Bytes text;  // EBCDIC
        bsc::Carriage carriage;
    };

    explicit Report(const CodePage& page) : page_(&page) {}

    // A line that is too long goes on to the next, and a control character prints as a blank.
    void print(ByteSpan ebcdic);
    void print(std::string_view text) { print(page_->encode(text)); }
    // Prints a program's output: lines of UTF-8, with tabs and form feeds.
    void printFile(std::string_view text);
    void newPage();
    // A page with a job's name in block letters, between bands that repeat `line`. A `note`
    // stands below them.
    void separator(const std::string& name, std::string line, std::string_view note = {});

    bool full() const { return lines.size() + cards.size() >= maxRecords; }
    const CodePage& page() const { return *page_; }

    std::string title;  // the job's, for the log; empty for an operator message
    std::vector<Line> lines;
    Cards cards;

private:
    const CodePage* page_;
};

}  // namespace multidrop::rje
