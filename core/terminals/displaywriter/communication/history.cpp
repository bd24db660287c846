#include "core/terminals/displaywriter/communication/history.h"

#include <algorithm>

namespace multidrop::displaywriter {
namespace {

using namespace startstop;
using namespace startstop::control;
using enum Attributes::Baseline;

// Room for every column to be struck several times over.
constexpr std::size_t maxEntries = 640;

}  // namespace

void History::append(std::u32string_view codes, Origin origin) {
    for (const Code code : codes) {
        if (rows_.back().size() == maxEntries) newRow();
        if (isControl(code) && code != sub) {
            addControl(code, origin);
            continue;
        }
        if (column_ > format_.rightMargin) {
            // After an Index the carrier is on a fresh row already.
            if (!rows_.back().empty()) newRow();
            column_ = format_.leftMargin;
        }
        add(code, origin);
        ++column_;
    }
}

void History::add(Code code, Origin origin) {
    rows_.back().push_back({code, static_cast<std::uint8_t>(column_), baseline_, origin});
}

void History::addControl(Code code, Origin origin) {
    std::vector<Entry>& row = rows_.back();
    // Figure 29: CR LF is one code.
    if (code == nl && !row.empty() && row.back().code == cr && row.back().origin == origin) {
        row.back().code = nl;
    } else {
        add(code, origin);
    }
    if (isNewLine(code) || isPageEnd(code) || code == cr) {
        column_ = format_.leftMargin;
        baseline_ = Normal;
    }
    if (leavesLine(code)) newRow();
    if (isTab(code)) column_ = format_.nextTab(column_);
    // A unit backspace is a sixtieth of an inch, which the display cannot show.
    if (code == bs || code == nbs) column_ = std::max(column_ - 1, 1);
    if (code == sps) baseline_ = baseline_ == Subscript ? Normal : Superscript;
    if (code == sbs) baseline_ = baseline_ == Superscript ? Normal : Subscript;
}

void History::newRow() {
    std::vector<Entry> spare;
    if (rows_.size() == mostRows) {
        spare = std::move(rows_.front());
        spare.clear();
        rows_.pop_front();
        ++firstRow_;
    }
    rows_.push_back(std::move(spare));
}

void History::takeRows(const History& other) {
    rows_ = other.rows_;
    firstRow_ = other.firstRow_;
    column_ = other.column_;
    baseline_ = other.baseline_;
    alignCarrier();
}

void History::alignCarrier() {
    if (rows_.back().empty()) column_ = format_.leftMargin;
}

std::u32string History::codesFrom(Place place) const {
    std::u32string codes;
    for (; place < end(); place = {place.row + 1, 0}) {
        for (const Entry& entry : std::span(row(place.row)).subspan(place.index)) {
            codes += entry.code;
        }
    }
    return codes;
}

}  // namespace multidrop::displaywriter
