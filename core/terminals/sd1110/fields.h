#pragma once

#include <optional>

#include "core/terminals/sd1110/memory.h"

namespace multidrop::sd1110 {

// What the format makes of the memory as it stands: where the cursor may be, where each edit key
// takes it (4.3.2, 5.3.4), and what a poll reads. It is good until the text changes.
class Fields {
public:
    explicit Fields(const Memory& memory);

    Format format() const { return format_; }
    bool legal(std::size_t position) const;
    // In closed format: whether it is in a variable field, and where that field ends.
    bool variable(std::size_t position) const;
    std::size_t fieldEnd(std::size_t position) const;

    // Each gives EDT if there is no legal position at all.
    std::size_t firstLegal() const { return legalFrom(0); }
    std::size_t lastLegal() const;
    // The first legal position from there on, or else the last.
    std::size_t legalFrom(std::size_t position) const;

    std::size_t left(std::size_t cursor) const;
    std::size_t right(std::size_t cursor) const;
    std::size_t up(std::size_t cursor) const;
    std::size_t down(std::size_t cursor) const;

    // Without the protected text, EP and NS.
    polled::Text polled(std::size_t from, std::size_t to) const;

private:
    std::optional<std::size_t> firstLegalIn(std::size_t from, std::size_t to) const;

    const Memory& memory_;
    const polled::Text& codes_;
    Format format_;
    std::vector<bool> protected_;
};

}  // namespace multidrop::sd1110
