#pragma once

#include <QSocketNotifier>
#include <QStringDecoder>
#include <optional>
#include <string>

namespace multidrop {

// Standard input a line at a time, while the event loop serves the line.
class InputLines {
public:
    InputLines();

    // As UTF-8; nothing at the end, or after a signal. Throws Error if the line is too long.
    std::optional<std::string> next();

private:
    void readMore();

    QSocketNotifier notifier_;
    QStringDecoder marked_;  // valid if the input starts with a byte order mark
    std::string buffer_;
    std::size_t start_ = 0;     // of the next line
    std::size_t searched_ = 0;  // how much of that line is known to hold no end
    std::size_t number_ = 1;
    bool ended_ = false;
};

}  // namespace multidrop
