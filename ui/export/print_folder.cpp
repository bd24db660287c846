#include "ui/export/print_folder.h"

#include <algorithm>

#include "core/device/error.h"
#include "core/media/jobs/job_follower.h"
#include "core/storage/output_file.h"
#include "ui/export/paper_export.h"

namespace multidrop {
namespace {

std::size_t endOfLastJob(const Paper& paper) {
    const auto& jobs = paper.printout().jobs();
    return paper.discarded() + (jobs.empty() ? 0 : jobs.back().lines.end);
}

}  // namespace

PrintFolder::PrintFolder(Paper& paper, std::string folder)
    : paper_(paper),
      folder_(std::move(folder)),
      seen_(endOfLastJob(paper)),
      unsavedEnd_(paper.unsaved() ? seen_ : 0) {
    const NewFile trial(folder_);
    subscription_ = paper.changed.connect([this] { noteEndedJobs(); });
}

PrintFolder::~PrintFolder() {
    worker_.wait();
}

void PrintFolder::noteEndedJobs() {
    const Printout& printout = paper_.printout();
    if (printout.jobs().empty() || endOfLastJob(paper_) <= seen_) return;
    seen_ = endOfLastJob(paper_);
    const Printout::Job& job = printout.jobs().back();
    std::shared_ptr<const Printout> copy;
    if (job.name != JobFollower::messagesTitle) copy = std::make_shared<Printout>(printout);
    // The later copy holds the waiting jobs too, so a run of them needs only the one.
    for (Job& earlier : waiting_) {
        const bool held = earlier.end - earlier.lines.end == paper_.discarded();
        if (copy && earlier.printout && held) earlier.printout = copy;
    }
    waiting_.push_back({std::move(copy), job.lines, seen_});
    saveNext();
}

void PrintFolder::saveNext() {
    if (worker_.busy() || waiting_.empty()) return;
    const Job job = std::move(waiting_.front());
    waiting_.pop_front();
    const auto save = [this, job] {
        if (!job.printout) return;
        const PaperExport what{job.lines, job.printout->stock()};
        const std::string target = folder_.ends_with('/') ? folder_ : folder_ + "/";
        for (const std::string& path : savePaper(*job.printout, target, what)) {
            worker_.inOwnerThread([&] { wrote(path); });
        }
    };
    worker_.start(save, [this, end = job.end](const std::exception_ptr& failure) {
        try {
            if (failure) std::rethrow_exception(failure);
            jobSaved(end);
        } catch (const std::exception& error) {
            unsavedEnd_ = end;
            failed(error.what());
        }
        saveNext();
    });
}

void PrintFolder::jobSaved(std::size_t end) {
    if (unsavedEnd_ <= paper_.discarded() && end > paper_.discarded()) paper_.markSaved({end});
}

}  // namespace multidrop
