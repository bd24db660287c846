#pragma once

#include <deque>

#include "core/hosts/rje/report.h"

namespace multidrop::rje {

// Output that waits to be sent, made into 2780 blocks as they are needed. Each job's print, and
// then its punch output, is a text of its own.
class Spool {
public:
    Spool(const bsc::Translator& translator, const bsc::BlockLimits& limits)
        : translator_(translator), limits_(limits) {}

    void add(Report report);
    // The same block until it is acknowledged; null if there is no output.
    const bsc::Block* next();
    void acknowledged();
    // The remote may have forgotten which device is selected.
    void reselect();
    // Lines and cards.
    std::size_t size() const { return size_; }

private:
    bsc::Block printBlock(const Report& report) const;
    bsc::Block punchBlock(const Report& report) const;
    Bytes withEscape(Byte escape, ByteSpan ebcdic) const;

    bsc::Translator translator_;
    bsc::BlockLimits limits_;
    std::deque<Report> reports_;
    std::optional<bsc::Block> block_;
    std::size_t size_ = 0;
    std::size_t sent_ = 0;      // of the first report's lines, and then its cards
    bool transparent_ = false;  // its cards need to be
    bool punchSelected_ = false;
};

}  // namespace multidrop::rje
