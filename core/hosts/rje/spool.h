#pragma once

#include <deque>

#include "core/hosts/rje/report.h"

namespace multidrop::rje {

// One remote's output that waits to be sent, made into 2780 blocks as they are needed. Each job's
// print, and then its punch output, is a text of its own.
class Spool {
public:
    Spool(const bsc::Translator& translator, const bsc::BlockLimits& limits)
        : translator_(translator), limits_(limits) {}

    void add(Report report);
    // Adds an operator message, ahead of every job whose output has not begun.
    void addMessage(Report message);
    // Returns the same block until that is acknowledged, or null if there is no output.
    const bsc::Block* next();
    // Returns whether the block ended a text.
    bool acknowledged();
    // Selects the device again with the next block, as the remote may have forgotten it.
    void reselect();
    // How many lines and cards wait.
    std::size_t size() const { return size_; }
    const std::deque<Report>& reports() const { return reports_; }

private:
    bsc::Block printBlock(const Report& report) const;
    bsc::Block punchBlock(const Report& report) const;
    Bytes withEscape(Byte escape, ByteSpan ebcdic) const;

    bsc::Translator translator_;
    bsc::BlockLimits limits_;
    std::deque<Report> reports_;
    std::optional<bsc::Block> block_;
    std::size_t size_ = 0;
    std::size_t sent_ = 0;      // how many of the first report's lines, then cards, have gone
    bool transparent_ = false;  // that report's cards need transparent text
    bool punchSelected_ = false;
};

}  // namespace multidrop::rje
