#include "core/terminals/displaywriter/communication/typing_mask.h"

#include <algorithm>

namespace multidrop::displaywriter {

using namespace startstop;

void TypingMask::follow(std::u32string_view codes, Origin origin) {
    const auto lastEnd = std::find_if(codes.rbegin(), codes.rend(), leavesLine);
    if (lastEnd != codes.rend()) *this = {};
    for (const Code code : codes.substr(codes.rend() - lastEnd)) {
        if (origin == Origin::Sent) typedOn_ = covers();
        if (code == control::cr) column_ = 0;
        if (code == control::bs) column_ = std::max(column_ - 1, 0);
        if (isControl(code) || column_ == PageLayout::columns) continue;
        if (origin == Origin::Received) strike(code);
        ++column_;
    }
}

void TypingMask::strike(Code graphic) {
    if (graphic == U' ' || graphic == U'_') return;
    for (Code& struck : columns_[column_]) {
        if (struck == 0) struck = graphic;
        if (struck == graphic) return;
    }
}

}  // namespace multidrop::displaywriter
