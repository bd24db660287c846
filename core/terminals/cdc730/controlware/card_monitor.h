#pragma once

#include <deque>

#include "core/protocol/bsc/records.h"
#include "core/terminals/cdc730/controlware/hardware.h"

namespace multidrop::cdc730 {

// The Card Reader Monitor (3.4.2.1): packs cards into the two buffers that wait to be sent.
class CardMonitor {
public:
    struct Options {
        bsc::Translator translator;
        bsc::BlockLimits limits;
        bool transparent = false;
        bool automaticEm = false;
        bool endOfFile = false;
        bool autoTurnaround = false;
    };

    explicit CardMonitor(Hardware& hardware) : hardware_(hardware) {}

    // Reads while there is a buffer and the reader is ready. False on a data check.
    bool read(const Options& options);
    const bsc::Block* next() const { return full_.empty() ? nullptr : &full_.front(); }
    void acknowledged();
    // Forgets the cards that have been read but not acknowledged, and says how many they were.
    std::size_t clear();

    // A card has been read since the last ETX was made.
    bool inText() const { return inText_; }
    bool empty() const { return full_.empty() && !inText_; }
    std::size_t cardsAcknowledged() const { return acknowledged_; }
    // Of the text that is being sent, or else of the last one.
    std::size_t cardsOfText() const { return acknowledged_ - beforeText_; }

private:
    // The characters to send for a card. If there are none, the reader has been stopped.
    std::optional<Bytes> recordOf(const Card& card, const Options& options);
    bool checkText(ByteSpan record, const bsc::Controls& controls);
    void add(Bytes record, bool alone, const Options& options);
    void turnAround();
    void close(bool endsText);

    Hardware& hardware_;
    std::deque<bsc::Block> full_;
    bsc::Block filling_;
    bool inText_ = false;
    std::size_t acknowledged_ = 0;
    std::size_t beforeText_ = 0;
};

}  // namespace multidrop::cdc730
