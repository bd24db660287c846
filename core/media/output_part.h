#pragma once

#include <string>
#include <string_view>

#include "core/device/part.h"

namespace multidrop {

// Paper or a stacker. A host purges what a terminal has acknowledged, so the session gives these
// parts a spool, which keeps their output through a crash until it is saved or thrown away.
// "Output" here is the content of a file: text for paper, and a binary deck for a stacker.
class OutputPart : public Part {
public:
    enum class Medium { Paper, Cards };
    // How far output must have got: past the death of the program, or past a power cut too.
    enum class Safety { Written, Synced };

    class Spool {
    public:
        virtual ~Spool() = default;
        // Takes output that can no longer change, to be written soon.
        virtual void add(std::string_view output) = 0;
        // Writes what was added, and unfinishedOutput(). Says whether it could.
        virtual bool write(Safety safety) = 0;
        // Of all that was added, only `unsaved` is still to be kept.
        virtual void restart(std::string unsaved) = 0;
        // The same, but only if the file that `receipt` describes comes to exist.
        virtual void restartIf(const std::string& receipt, const std::string& unsaved) = 0;
    };

    OutputPart(std::string name, Medium medium) : Part(std::move(name)), medium_(medium) {}

    Medium medium() const { return medium_; }
    // Output that can no longer change, and is not saved.
    virtual std::string unsavedOutput() const = 0;
    // What follows that and may still change: the line that the carriage is on, and whatever the
    // terminal has accepted and has yet to print or punch.
    virtual std::string unfinishedOutput() const = 0;

    void setSpool(Spool* spool) { spool_ = spool; }
    // A model calls this once it has buffered a block, and acknowledges the block only if the
    // answer is true. A job's last block must be Synced.
    [[nodiscard]] bool secure(Safety safety) { return spool_ == nullptr || spool_->write(safety); }

protected:
    // Null if the run keeps no spool.
    Spool* spool() const { return spool_; }

private:
    Medium medium_;
    Spool* spool_ = nullptr;
};

}  // namespace multidrop
