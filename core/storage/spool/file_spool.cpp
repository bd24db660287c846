#include "core/storage/spool/file_spool.h"

#include <QFile>
#include <utility>

#include "core/device/error.h"
#include "core/storage/output_file.h"
#include "core/storage/receipt.h"
#include "core/storage/spool/folders.h"
#include "core/storage/spool/format.h"
#include "core/storage/spool/locked_file.h"
#include "core/storage/spool/rescue.h"

namespace multidrop {
namespace {

using Safety = OutputPart::Safety;

// Output that no host waits on, such as a listing made off line, is written after this long.
constexpr Duration writeDelay = 50ms;
// A larger file is rewritten when it restarts, so that a run of weeks does not fill the disk.
constexpr std::size_t rewriteSize = std::size_t{1} << 20U;

void makeSpoolFolder() {
    makeFolder(spoolFolder());
    QFile::setPermissions(QString::fromStdString(spoolFolder()),
                          QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
}

}  // namespace

void FileSpool::checkPlace() {
    makeSpoolFolder();
    try {
        LockedFile::create(spoolFolder(), rewriteSuffix)->remove();
    } catch (const Error& error) {
        throw Error::failed("cannot write in " + spoolFolder() + ": " + error.what());
    }
}

FileSpool::FileSpool(OutputPart& part, Clock& clock, std::string name)
    : part_(part), name_(std::move(name)), writeSoon_(clock) {}

FileSpool::~FileSpool() {
    if (!watch_) return;
    write(Safety::Synced);
    part_.setSpool(nullptr);
}

void FileSpool::start() {
    if (watch_) return;
    part_.setSpool(this);
    watch_ = part_.changed.connect([this] {
        if (!writeSoon_.running()) writeSoon_.start(writeDelay, [this] { write(Safety::Written); });
    });
    added_ = part_.unsavedOutput();
    write(Safety::Synced);
}

void FileSpool::discard() {
    removeFile();
    added_.clear();
    watch_.reset();
    writeSoon_.stop();
    part_.setSpool(nullptr);
}

void FileSpool::rescueTo(Rescue& rescue) {
    start();
    if (!write(Safety::Written) &&
        !isBlankOutput(part_.medium(), added_ + (file_ ? "" : part_.unfinishedOutput()))) {
        rescue.failures.push_back("some of the " + name_ + " could not be spooled: " + failure_);
    }
    if (file_) rescue.take(*file_);
    file_.reset();
    discard();
}

bool FileSpool::worthKeeping(const std::string& unfinished) const {
    constexpr std::size_t maxBlankLines = 4096;
    return added_.size() > maxBlankLines || !isBlankOutput(part_.medium(), added_) ||
           !isBlankOutput(part_.medium(), unfinished);
}

bool FileSpool::write(Safety safety) {
    writeSoon_.stop();
    std::string unfinished = part_.unfinishedOutput();
    if (restarting_ && !worthKeeping(unfinished)) removeFile();
    if (!file_ && !worthKeeping(unfinished)) return true;
    try {
        if (!file_ || restarting_ || !added_.empty() || unfinished != unfinished_) {
            writeRecord(std::move(unfinished));
        }
        if (safety == Safety::Synced) file_->sync();
    } catch (const Error& error) {
        const std::string why = "cannot write in " + spoolFolder() + ": " + error.what();
        if (std::exchange(failure_, why).empty()) failed(why);
        return false;
    }
    failure_.clear();
    return true;
}

void FileSpool::writeRecord(std::string unfinished) {
    const bool fresh = !file_ || (restarting_ && file_->size() > rewriteSize);
    std::string bytes = fresh ? spoolHeading(part_.medium(), name_) : "";
    appendSpoolRecord(bytes,
                      {.kind = restarting_ ? SpoolRecord::Kind::Restart : SpoolRecord::Kind::Add,
                       .output = added_,
                       .unfinished = unfinished});
    if (fresh) {
        makeSpoolFolder();
        auto made = LockedFile::create(spoolFolder(), file_ ? rewriteSuffix : spoolSuffix);
        try {
            made->writeFrom(0, bytes);
            if (file_) made->replace(*file_);
        } catch (const Error&) {
            made->remove();
            throw;
        }
        file_ = std::move(made);
    } else {
        file_->writeFrom(file_->size(), bytes);
    }
    added_.clear();
    unfinished_ = std::move(unfinished);
    restarting_ = false;
}

// The saved file's name must be on the disk before the spool lets go of its content.
void FileSpool::restart(std::string unsaved) {
    if (!receipt_.empty()) syncReceipt(std::exchange(receipt_, {}));
    added_ = std::move(unsaved);
    restarting_ = file_ != nullptr;
    if (restarting_) write(Safety::Written);
}

// Without room for this record, a crash in the next moment would rescue a second copy: no loss.
void FileSpool::restartIf(const std::string& receipt, const std::string& unsaved) {
    if (!file_ || receipt.empty()) return;
    receipt_ = receipt;
    const std::string unfinished = part_.unfinishedOutput();
    std::string bytes;
    appendSpoolRecord(bytes, {SpoolRecord::Kind::Restart, receipt, unsaved, unfinished});
    try {
        file_->writeFrom(file_->size(), bytes);
    } catch (const Error&) {
        return;
    }
}

void FileSpool::removeFile() {
    if (file_) file_->remove();
    file_.reset();
    restarting_ = false;
}

}  // namespace multidrop
