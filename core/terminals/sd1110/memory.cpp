#include "core/terminals/sd1110/memory.h"

#include <algorithm>

namespace multidrop::sd1110 {

using namespace polled;

Format Memory::format() const {
    if (codes_.starts_with(cf)) return Format::Closed;
    return codes_.find_first_of({stp, ep}) == Text::npos ? Format::Open : Format::Variable;
}

std::vector<bool> Memory::protection() const {
    std::vector<bool> fixed(size() + 1);
    for (std::size_t at = codes_.find_first_of({stp, ep}); at != Text::npos;) {
        const std::size_t end = std::min(codes_.find(ep, at), size()) + 1;
        std::fill_n(fixed.begin() + static_cast<std::ptrdiff_t>(at), end - at, true);
        at = codes_.find_first_of({stp, ep}, end);
    }
    return fixed;
}

std::size_t Memory::lineStart(std::size_t position) const {
    return TextView(codes_).substr(0, position).rfind(lf) + 1;
}

void Memory::truncate(std::size_t position) {
    endInsertion();
    splice(position, size() - position, {});
}

bool Memory::append(char code) {
    const bool breaks = code != lf && size() - lineStart(size()) == columns_;
    if (room() < (code == lf ? 2U : 1U) + (breaks ? 2U : 0U)) return false;
    if (breaks) splice(size(), 0, {&lf, 1});
    splice(size(), 0, {&code, 1});
    return true;
}

bool Memory::replace(std::size_t position, std::size_t count, TextView with) {
    Memory trial = *this;
    trial.splice(position, count, with);
    trial.breakLongLines();
    return commit(trial);
}

bool Memory::overwrite(char code) {
    Memory trial = *this;
    trial.splice(loadMarker_, loadMarker_ < size() ? 1 : 0, {&code, 1});
    ++trial.loadMarker_;
    trial.breakLongLines();
    return commit(trial);
}

bool Memory::insert(char code) {
    Memory trial = *this;
    while (!trial.overflowing_.empty()) {
        trial.splice(trial.overflowing_.back(), 1, {});
        trial.overflowing_.pop_back();
    }
    trial.splice(trial.loadMarker_, 0, {&code, 1});
    ++trial.loadMarker_;
    trial.overflowing_ = trial.breakLongLines();
    return commit(trial);
}

void Memory::spoil(std::size_t position) {
    endInsertion();
    splice(position, 1, {&errorBlock, 1});
    // A lost line feed joins two lines. If there is no room to part them, it stays as it was.
    if (!replace(position, 0, {})) splice(position, 1, {&lf, 1});
}

// A marker at `position` stays there; one in the part that goes ends up after what replaces it.
void Memory::splice(std::size_t position, std::size_t count, TextView with) {
    lineFeeds_ -= std::ranges::count(TextView(codes_).substr(position, count), lf);
    lineFeeds_ += std::ranges::count(with, lf);
    codes_.replace(position, count, with);
    for (std::size_t* marker : {&loadMarker_, &unloadMarker_}) {
        if (*marker > position) *marker = std::max(*marker, position + count) - count + with.size();
    }
}

std::vector<std::size_t> Memory::breakLongLines() {
    std::vector<std::size_t> breaks;
    for (std::size_t start = 0; start < size();) {
        std::size_t end = std::min(codes_.find(lf, start), size());
        if (end - start > columns_) {
            end = start + columns_;
            splice(end, 0, {&lf, 1});
            if (loadMarker_ == end) ++loadMarker_;
            if (unloadMarker_ == end) ++unloadMarker_;
            breaks.push_back(end);
        }
        start = end + 1;
    }
    return breaks;
}

bool Memory::commit(Memory& trial) {
    if (trial.used() > capacity_) return false;
    *this = std::move(trial);
    return true;
}

}  // namespace multidrop::sd1110
