#pragma once

#include <functional>

#include "core/device/clock.h"
#include "core/hosts/sockdev/output_text.h"
#include "core/media/jobs/job_follower.h"

namespace multidrop::sockdev {

// What the emulator has printed and punched, made into 2780 blocks as they are needed. The
// emulator marks no job's end, so a text ends when its device falls silent.
class OutputQueue {
public:
    // Gives the next of a device's bytes; none if it has no more for now.
    using Fetch = std::function<Bytes()>;

    struct Devices {
        Fetch printer;
        Fetch punch;
        std::function<void(const std::string&)> report;
    };

    // `changed` is called when there may be a block to send.
    OutputQueue(const Options& options, Devices devices, Clock& clock,
                std::function<void()> changed);

    void setJobTable(JobTable table) { jobs_.setTable(std::move(table)); }

    // Takes from the devices, for as long as there is room.
    void fetch();
    // Ends each device's text now, as silence would.
    void endTexts();

    // The same block until it is acknowledged; null if there is none.
    const bsc::Block* next();
    void acknowledged();
    // The terminal may have forgotten which device is selected.
    void reselect();

    // Lines and cards that have not been acknowledged.
    std::size_t size() const { return print_.records.size() + punch_.records.size(); }
    // A text has begun, and the terminal has not acknowledged its end.
    bool pending() const { return print_.pending() || punch_.pending(); }

private:
    struct Stream {
        explicit Stream(Clock& clock) : silence(clock) {}

        bool pending() const { return open || !ends.empty(); }
        bool hasRoom() const;
        void endText();

        std::deque<Record> records;
        std::size_t gone = 0;          // records that have been acknowledged, ever
        std::deque<std::size_t> ends;  // of texts, counted in the same way
        bool open = false;
        Timer silence;
    };

    bool fetchPrint();
    bool fetchPunch();
    void follow(std::size_t firstRecord);
    void printerSilent();
    void endPrint();
    bsc::Block blockFrom(const Stream& stream);
    Bytes printRecord(const Record& line) const;

    const Options& options_;
    Devices devices_;
    std::function<void()> changed_;
    PrinterText printerText_;
    PunchText punchText_;
    JobFollower jobs_;
    Stream print_;
    Stream punch_;
    Stream* sending_ = nullptr;  // the one whose text the terminal is in the middle of
    std::optional<bsc::Block> block_;
    std::size_t recordsInBlock_ = 0;
    bool punchSelected_ = false;
};

}  // namespace multidrop::sockdev
