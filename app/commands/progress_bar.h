#pragma once

#include <chrono>
#include <string>

namespace multidrop {

// On standard error if that is a terminal, once the work has taken half a second.
class ProgressBar {
public:
    // `noun` is what is counted: "cards".
    explicit ProgressBar(std::string noun);
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar() { clear(); }

    // `total` is 0 where it is not known.
    void show(std::size_t done, std::size_t total);
    // Call it before printing a message.
    void clear();

private:
    std::string noun_;
    bool enabled_;
    bool shown_ = false;
    std::chrono::steady_clock::time_point next_;
};

}  // namespace multidrop
