#pragma once

#include <deque>
#include <vector>

#include "core/hosts/sockdev/settings.h"
#include "core/protocol/bsc/records.h"

namespace multidrop::sockdev {

// A line or a card, on its way to the terminal.
struct Record {
    Bytes text;  // EBCDIC
    bsc::Carriage carriage;
};

// Turns the bytes of an emulator's printer back into print records. LF spaces, FF skips to channel
// 1, and what follows a CR overprints. What passes the print line goes on to the next.
class PrinterText {
public:
    explicit PrinterText(const Options& options) : options_(options) {}

    // The bytes may be split anywhere. The last line is kept, since an FF may yet follow it.
    void take(ByteSpan bytes, std::deque<Record>& records);
    // Gives up that line.
    void flushEndedLine(std::deque<Record>& records);
    // Also gives up a line that has no end yet. More of the same line may still come.
    void flush(std::deque<Record>& records);

private:
    void put(Byte ebcdic, std::deque<Record>& records);
    void endLine(const bsc::Carriage& carriage, std::deque<Record>& records);
    void skip(std::deque<Record>& records);
    void keep(Record record, std::deque<Record>& records);
    bool lineIsEmpty() const;

    const Options& options_;
    std::vector<Bytes> passes_{1};  // of the present line; the last is being filled
    std::optional<Record> last_;
};

// Turns the bytes of an emulator's punch back into cards.
class PunchText {
public:
    explicit PunchText(const Options& options) : options_(options) {}

    // False if an `ascii` line was longer than a card; the rest of it is the next card.
    bool take(ByteSpan bytes, std::deque<Record>& cards);

private:
    const Options& options_;
    Bytes card_;
};

}  // namespace multidrop::sockdev
