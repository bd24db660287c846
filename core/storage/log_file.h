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
    // Throws Error if it can't be opened. A later failure is told to `failed`, once.
    LogFile(const std::string& path, std::function<void(const std::string&)> failed);

    // A plain file gets them whole or not at all.
    void write(std::string_view lines);

private:
    void append(std::string_view text);
    std::string trouble() const;

    std::function<void(const std::string&)> failed_;
    std::optional<platform::Stream> stream_;  // or else the file
    QFile file_;
    bool broken_ = false;
};

}  // namespace multidrop
