#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "core/media/pool.h"
#include "core/media/stock.h"

namespace multidrop {

// What is on a length of paper. A copy is cheap, and can be saved by another thread.
class Printout {
public:
    // A line that the carriage has printed on or spaced over. A skip to channel 1 passes over
    // the rest of a page without making lines of it.
    struct Line {
        std::string_view passes;  // UTF-8, with a CR between overprinted passes
        std::size_t page = 0;
        int row = 0;  // from 0
        int pitch = 10;
        bool printed = false;  // if only with blanks
        bool ejected = false;  // the carriage went on by skipping to channel 1

        // How the line reads. Each column has its first strike, but an underscore gives way to a
        // letter.
        std::u32string reading() const;
    };

    struct Page {
        Form form;
        double top = 0;  // inches from the start of the first page
    };

    // Lines from `first` up to, but not including, `end`.
    struct Range {
        std::size_t first = 0;
        std::size_t end = 0;
    };

    struct Job {
        std::string name;  // a host's text, and perhaps empty
        Range lines;
    };

    explicit Printout(const Stock& stock) : stock_(stock), pages_{{stock.form}} {}

    const Stock& stock() const { return stock_; }
    // The number of lines. The last is the line that the carriage is on, if that has been printed
    // on.
    std::size_t size() const { return lines_.size() + (carriage_.printed ? 1 : 0); }
    bool empty() const { return size() == 0; }
    Range all() const { return {0, size()}; }
    Line line(std::size_t index) const;
    bool inked(Range range) const;
    // The line that the carriage is on, printed or not.
    Line carriage() const { return line(lines_.size()); }
    // The index of the first line at or after a place.
    std::size_t lineAt(std::size_t page, int row = 0) const;
    // Every page. The carriage is on the last.
    const std::vector<Page>& pages() const { return pages_; }
    // The jobs that have ended.
    const std::vector<Job>& jobs() const { return jobs_; }

    // Paper as text: see docs/files.md.
    void appendText(std::string& text, Range range) const;
    std::string text() const;

private:
    friend class Paper;

    struct Record {
        Pool::Item passes;
        std::uint32_t page = 0;
        std::uint8_t row = 0;
        std::uint8_t pitch = 10;
        bool printed = false;
        bool ejected = false;
    };

    Stock stock_;
    Pool pool_;
    std::deque<Record> lines_;
    std::vector<Page> pages_;
    std::vector<Job> jobs_;
    Record carriage_;
    std::string carriagePasses_;
};

}  // namespace multidrop
