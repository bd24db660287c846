#pragma once

#include <functional>
#include <memory>

#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// Lines to read, which the cursor keys scroll.
struct Listing {
    std::string title;
    std::vector<std::string> lines;
    std::string footnote = "Use ↓ and ↑ keys to scroll. When finished, press ENTER.";
    std::function<void(DisplayImage& image)> decorate;
};

inline constexpr int listingRows = 17;

std::shared_ptr<Page> listPage(Workstation& station, Listing listing);

}  // namespace multidrop::displaywriter
