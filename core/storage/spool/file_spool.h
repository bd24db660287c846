#pragma once

#include <memory>
#include <string>

#include "core/device/clock.h"
#include "core/media/output_part.h"

namespace multidrop {

class LockedFile;
struct Rescue;

// Keeps the unsaved output of one paper or stacker in a file. The file exists only while there is
// such output. If the spool is destroyed without discard(), the file stays for a later rescue.
class FileSpool final : private OutputPart::Spool {
public:
    // Throws Error if there is no place for spools.
    static void checkPlace();

    // A rescued file is named after `name`. The spool is idle until start().
    FileSpool(OutputPart& part, Clock& clock, std::string name);
    FileSpool(const FileSpool&) = delete;
    FileSpool& operator=(const FileSpool&) = delete;
    ~FileSpool() override;

    // Begins with what the part already holds. A second call does nothing.
    void start();
    // The output is knowingly thrown away, and the spool is idle again.
    void discard();
    // Makes a file of the output now, even if the spool was idle, because the program is ending.
    void rescueTo(Rescue& rescue);

    // Called when a write fails and the one before it did not.
    Signal<const std::string&> failed;

private:
    void add(std::string_view output) override { added_ += output; }
    bool write(OutputPart::Safety safety) override;
    void restart(std::string unsaved) override;
    void restartIf(const std::string& receipt, const std::string& unsaved) override;

    bool worthKeeping(const std::string& unfinished) const;
    void writeRecord(std::string unfinished);
    void removeFile();

    OutputPart& part_;
    std::string name_;
    std::unique_ptr<LockedFile> file_;
    std::string added_;       // since the last record
    std::string unfinished_;  // as the last record has it
    bool restarting_ = false;
    std::string receipt_;  // of the file that is being saved
    std::string failure_;  // of the last write, if it failed
    Timer writeSoon_;
    Subscription watch_;
};

}  // namespace multidrop
