#pragma once

#include <deque>
#include <optional>

#include "core/device/clock.h"
#include "core/device/settings.h"
#include "core/media/diskette.h"
#include "core/media/paper.h"
#include "core/media/typesetter.h"

namespace multidrop::displaywriter {

// Background printing on the 5218 Printwheel Printer. A document is read when its turn comes.
class PrintQueue {
public:
    struct Job {
        std::string name;
        PageLayout format;
        std::optional<std::u32string> text;  // of a job that is no document
    };

    PrintQueue(Clock& clock, const Settings& settings, Diskette& diskette, Paper& paper);

    // Throws Error if the queue is full.
    void add(Job job);
    void cancel(std::size_t index);
    // Makes a job the next to be printed.
    void promote(std::size_t index);
    // A released printer finishes its job, and starts no other until it is requested.
    void setReleased(bool released);
    // Goes on with the jobs of a machine that a change of settings has replaced.
    void takeOver(PrintQueue& old);

    const std::deque<Job>& jobs() const { return jobs_; }
    // The first job is in the printer.
    bool printing() const { return typesetter_.has_value(); }
    bool released() const { return released_; }
    bool idle() const { return !timer_.running(); }

    Signal<const std::string&> message;  // for the message line

private:
    void wake();
    void work();
    bool begin();
    void finish(const std::string& outcome);

    const Settings& settings_;
    Diskette& diskette_;
    Paper& paper_;
    std::deque<Job> jobs_;
    std::optional<Typesetter> typesetter_;
    bool released_ = false;
    Timer timer_;
    Subscription paperWatch_;  // while it is out of paper
};

}  // namespace multidrop::displaywriter
