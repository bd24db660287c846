#include "core/terminals/displaywriter/workstation/print_queue.h"

#include <algorithm>
#include <utility>

#include "core/device/error.h"

namespace multidrop::displaywriter {
namespace {

// The 5218 Model A02 prints 60 characters a second.
constexpr Duration characterTime = 16'667us;
constexpr int linesAtOnce = 200;
constexpr std::size_t longestQueue = 12;

}  // namespace

PrintQueue::PrintQueue(Clock& clock, const Settings& settings, Diskette& diskette, Paper& paper)
    : settings_(settings), diskette_(diskette), paper_(paper), timer_(clock) {}

void PrintQueue::add(Job job) {
    if (jobs_.size() == longestQueue) throw Error::failed("The print queue is full.");
    jobs_.push_back(std::move(job));
    wake();
}

void PrintQueue::cancel(std::size_t index) {
    if (index == 0 && printing()) {
        typesetter_->endPage(paper_);
        return finish(" is cancelled.");
    }
    message(jobs_[index].name + " is cancelled.");
    jobs_.erase(jobs_.begin() + static_cast<std::ptrdiff_t>(index));
}

void PrintQueue::promote(std::size_t index) {
    const auto first = jobs_.begin() + (printing() ? 1 : 0);
    const auto job = jobs_.begin() + static_cast<std::ptrdiff_t>(index);
    if (job > first) std::rotate(first, job, job + 1);
}

void PrintQueue::setReleased(bool released) {
    released_ = released;
    wake();
}

// The documents are read now, since the diskette may be another from here on.
void PrintQueue::takeOver(PrintQueue& old) {
    typesetter_ = std::exchange(old.typesetter_, std::nullopt);
    for (Job& job : std::exchange(old.jobs_, {})) {
        const bool inPrinter = printing() && jobs_.empty();
        try {
            if (!job.text && !inPrinter) job.text = old.diskette_.text(job.name);
            jobs_.push_back(std::move(job));
        } catch (const Error& error) {
            message(error.what());
        }
    }
    setReleased(old.released_);
}

void PrintQueue::wake() {
    if (!timer_.running()) timer_.start(0us, [this] { work(); });
}

bool PrintQueue::begin() {
    while (!printing() && !released_ && !jobs_.empty()) {
        const Job& job = jobs_.front();
        try {
            typesetter_.emplace(job.text ? *job.text : diskette_.text(job.name), job.format);
        } catch (const Error& error) {
            jobs_.pop_front();
            message(error.what());
        }
    }
    return printing();
}

void PrintQueue::work() {
    paperWatch_.reset();
    Duration time{};
    for (int line = 0; line < linesAtOnce && time == 0us; ++line) {
        if (!begin()) return;
        if (paper_.full()) {
            paperWatch_ = paper_.changed.connect([this] {
                if (!paper_.full()) wake();
            });
            return message("The printer is out of paper.");
        }
        if (typesetter_->done()) {
            finish(" is printed.");
        } else {
            const auto characters = static_cast<Duration::rep>(typesetter_->printLine(paper_));
            time = settings_.paced(characterTime * (characters + 6));
        }
    }
    timer_.start(time, [this] { work(); });
}

void PrintQueue::finish(const std::string& outcome) {
    const std::string name = jobs_.front().name;
    paper_.endJob(name);
    typesetter_.reset();
    jobs_.pop_front();
    wake();
    message(name + outcome);
}

}  // namespace multidrop::displaywriter
