#include "app/commands/progress_bar.h"

#include <algorithm>
#include <cstdio>
#include <utility>

#include "core/storage/platform.h"

namespace multidrop {

using namespace std::chrono_literals;

ProgressBar::ProgressBar(std::string noun)
    : noun_(std::move(noun)),
      enabled_(platform::standardErrorIsTerminal()),
      next_(std::chrono::steady_clock::now() + 500ms) {}

void ProgressBar::show(std::size_t done, std::size_t total) {
    if (!enabled_ || std::chrono::steady_clock::now() < next_) return;
    next_ = std::chrono::steady_clock::now() + 100ms;
    std::string text = std::to_string(done);
    if (total > 0) {
        constexpr std::size_t width = 30;
        const std::size_t filled = std::min(done, total) * width / total;
        text = "[" + std::string(filled, '#') + std::string(width - filled, '-') + "] " + text +
               " of " + std::to_string(total);
    }
    std::fprintf(stderr, "\r%s %s\x1B[K", text.c_str(), noun_.c_str());
    shown_ = true;
}

void ProgressBar::clear() {
    if (std::exchange(shown_, false)) std::fputs("\r\x1B[K", stderr);
}

}  // namespace multidrop
