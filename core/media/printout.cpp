#include "core/media/printout.h"

#include <algorithm>
#include <utility>

#include "core/codes/text.h"

namespace multidrop {

std::u32string Printout::Line::reading() const {
    if (passes.find('\r') == std::string_view::npos) return fromUtf8(passes);
    std::u32string merged;
    for (const std::string_view pass : split(passes, '\r')) {
        const std::u32string strikes = fromUtf8(pass);
        merged.resize(std::max(merged.size(), strikes.size()), U' ');
        for (std::size_t i = 0; i < strikes.size(); ++i) {
            if (strikes[i] != U' ' && (merged[i] == U' ' || merged[i] == U'_'))
                merged[i] = strikes[i];
        }
    }
    return merged;
}

Printout::Line Printout::line(std::size_t index) const {
    const bool left = index < lines_.size();
    const Record& record = left ? lines_[index] : carriage_;
    return {left ? pool_[record.passes] : std::string_view(carriagePasses_),
            record.page,
            record.row,
            record.pitch,
            record.printed,
            record.ejected};
}

bool Printout::inked(Range range) const {
    for (std::size_t index = range.first; index < range.end; ++index) {
        if (!line(index).passes.empty()) return true;
    }
    return false;
}

std::size_t Printout::lineAt(std::size_t page, int row) const {
    const auto place = [](const Record& record) {
        return std::pair<std::size_t, int>(record.page, record.row);
    };
    const std::pair wanted(page, row);
    if (place(carriage_) < wanted) return size();
    return std::ranges::lower_bound(lines_, wanted, {}, place) - lines_.begin();
}

void Printout::appendText(std::string& text, Range range) const {
    for (std::size_t index = range.first; index < range.end; ++index) {
        const Line each = line(index);
        text += each.passes;
        if (each.printed || !each.ejected) text += '\n';
        if (each.ejected) text += '\f';
    }
}

std::string Printout::text() const {
    std::string text;
    appendText(text, all());
    return text;
}

}  // namespace multidrop
