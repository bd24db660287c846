#pragma once

#include <QFile>
#include <functional>
#include <string>

namespace multidrop {

// A trace or a recording: appended to as it goes, so that it survives whatever happens next.
class LogFile {
public:
    // Throws Error if it can't be opened. A later failure is told to `failed`, once.
    LogFile(std::string path, std::function<void(const std::string&)> failed);

    void write(std::string_view text);

private:
    std::string trouble() const;

    std::string path_;
    std::function<void(const std::string&)> failed_;
    QFile file_;
    bool broken_ = false;
};

}  // namespace multidrop
