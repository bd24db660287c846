#pragma once

#include <string_view>

#include "core/terminals/cdc730/display/display.h"
#include "core/terminals/cdc730/drum/drum.h"

namespace multidrop::cdc730 {

// Appendix D: shows and changes core, and moves words between core and the drum.
class MemoryDisplay {
public:
    MemoryDisplay(Display& display, Core& core, Drum& drum)
        : display_(display), core_(core), drum_(drum) {}

    void show();
    // NEW LINE: carries out what was keyed.
    void enterRequest();
    // F0: the drum transfer that words 5 to 8 describe.
    void transfer();

private:
    bool store(std::string_view request);
    bool select(std::string_view request);
    std::string wordsAt(std::size_t address) const;

    Display& display_;
    Core& core_;
    Drum& drum_;
    std::size_t left_ = layout::parametersInCore;
    std::size_t right_ = 0;
};

}  // namespace multidrop::cdc730
