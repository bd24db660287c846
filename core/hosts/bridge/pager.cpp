#include "core/hosts/bridge/pager.h"

namespace multidrop::bridge {
namespace {

// Of an SD 1110's memory, for the MORE line and the operator's answer.
constexpr std::size_t reserve = 110;

}  // namespace

void Pager::answered(const std::string& message) {
    if (std::exchange(full_, false)) {
        page_ = {};
        return;
    }
    // A 2265 shows a blank where its SOM was.
    const std::string shown = (display_.drop.isIbm() ? " " : "") + message + "\n";
    Page fresh;
    for (const char character : page_.lines.back() + shown) add(fresh, character);
    for (const char character : shown) add(page_, character);
    const bool small = fresh.lines.size() <= 3;
    freshPage_ = small ? std::move(fresh) : Page{};
    // Messages may keep coming with no screen written between them.
    if (page_.lines.size() > display_.rows) page_ = *freshPage_;
}

void Pager::add(Page& page, char character) const {
    if (character == '\n' || page.lines.back().size() == display_.columns) {
        page.lines.emplace_back();
        page.used += 2;
    }
    if (character == '\n') return;
    page.lines.back() += character;
    ++page.used;
}

// Text stops short of the last row, which is for MORE or for the operator.
std::size_t Pager::takeBacklog(Page& page) const {
    std::size_t count = 0;
    for (const char character : backlog_) {
        const std::size_t column = page.lines.back().size();
        const bool wraps = character != '\n' && column == display_.columns;
        if (page.lines.size() + (wraps ? 1 : 0) >= display_.rows) break;
        const bool startsLine = column == 0 || wraps;
        const bool roomy = page.used + display_.columns + reserve <= display_.capacity;
        if (!display_.drop.isIbm() && startsLine && !roomy) break;
        add(page, character);
        ++count;
    }
    return count;
}

std::vector<std::string> Pager::fill() {
    if (auto fresh = std::exchange(freshPage_, std::nullopt)) {
        Page trial = page_;
        const bool fits = takeBacklog(trial) == backlog_.size() &&
                          trial.lines.size() < display_.rows &&
                          (display_.drop.isIbm() || trial.used + reserve <= display_.capacity);
        if (!fits) page_ = std::move(*fresh);
    }
    backlog_.erase(0, takeBacklog(page_));
    full_ = !backlog_.empty();

    std::vector<std::string> lines = page_.lines;
    if (!full_ && lines.back().size() < display_.columns) return lines;
    if (!lines.back().empty()) lines.emplace_back();
    if (full_) lines.back() = "MORE - PRESS " + display_.drop.sendKey() + " ";
    return lines;
}

}  // namespace multidrop::bridge
