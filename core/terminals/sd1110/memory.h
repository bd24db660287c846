#pragma once

#include <vector>

#include "core/protocol/polled/codes.h"

namespace multidrop::sd1110 {

enum class Format { Open, Variable, Closed };

// The delay line: packed characters, with a load marker (the cursor) and an unload marker.
// A position is an index into it, and size() is the end of displayed text (EDT).
class Memory {
public:
    Memory(std::size_t columns, std::size_t capacity) : columns_(columns), capacity_(capacity) {}

    const polled::Text& codes() const { return codes_; }
    std::size_t size() const { return codes_.size(); }
    std::size_t columns() const { return columns_; }
    Format format() const;
    // For each position and EDT, whether it is from an STP to its EP.
    std::vector<bool> protection() const;
    std::size_t lineStart(std::size_t position) const;

    // 5.2.1: a line feed takes the room of two characters.
    std::size_t used() const { return codes_.size() + lineFeeds_; }
    std::size_t room() const { return capacity_ - used(); }

    std::size_t loadMarker() const { return loadMarker_; }
    std::size_t unloadMarker() const { return unloadMarker_; }
    void setLoadMarker(std::size_t position) { loadMarker_ = position; }
    void setUnloadMarker(std::size_t position) { unloadMarker_ = position; }

    // Erases from there to the end.
    void truncate(std::size_t position);
    // Each of these keeps lines within their limit, and the markers on their characters. It
    // returns false, with nothing changed, if there is no room.
    bool append(char code);
    bool replace(std::size_t position, std::size_t count, polled::TextView with);
    // An entry at the load marker, which moves past it.
    bool overwrite(char code);
    bool insert(char code);
    // 4.2: what a run of insertions pushes off a line gathers on one new line, until this.
    void endInsertion() { overflowing_.clear(); }

    // Replaces a character with the error block.
    void spoil(std::size_t position);

private:
    void splice(std::size_t position, std::size_t count, polled::TextView with);
    std::vector<std::size_t> breakLongLines();
    bool commit(Memory& trial);

    std::size_t columns_;
    std::size_t capacity_;
    polled::Text codes_;
    std::size_t lineFeeds_ = 0;
    std::size_t loadMarker_ = 0;
    std::size_t unloadMarker_ = 0;
    std::vector<std::size_t> overflowing_;  // the line feeds that this run of insertions has made
};

}  // namespace multidrop::sd1110
