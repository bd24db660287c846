#pragma once

#include <QFile>
#include <functional>
#include <optional>
#include <string>

#include "core/storage/platform.h"

namespace multidrop {

// A trace or a recording: appended to as it goes, so that it survives whatever happens next.
class LogFile {
public:
    // Throws Error if the file can't be opened. A later failure is told to `failed`, once.
    LogFile(const std::string& path, std::function<void(const std::string&)> failed);

    // Appends lines. A plain file gets them whole or not at all.
    void write(std::string_view lines);

private:
    std::function<void(const std::string&)> failed_;
    std::optional<platform::Stream> stream_;  // for a pipe or a device; else file_ is open
    QFile file_;
    bool broken_ = false;
};

}  // namespace multidrop
