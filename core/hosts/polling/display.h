#pragma once

#include <deque>

#include "core/hosts/polling/line_plan.h"

namespace multidrop::polling {

// A drop that is answering, and the room on its screen.
struct Display {
    Display(Drop answering, const LinePlan& plan);

    Drop drop;
    std::size_t rows;
    std::size_t columns;
    // What an SD 1110 takes without overflow, counting a line feed as two.
    std::size_t capacity;
    // For its 1053: messages that fit the printer buffer.
    std::deque<polled::Text> printing;

    // Lines of ASCII in codes, with the cursor after the last; on a 2265, after an SOM there.
    polled::Text layOut(const std::vector<std::string>& lines) const;
    // This text has overflowed an SD 1110, which so has less memory than the settings say. Lowers
    // the capacity, and takes lines off the top of the text until it fits.
    void shrink(polled::Text& text);
    // What a 2265's operator has keyed so far, given its whole buffer.
    polled::Text keyedIn(polled::TextView buffer) const;
    // Queues lines of ASCII for the 1053, ending in EOM.
    void print(const std::vector<std::string>& lines);
};

}  // namespace multidrop::polling
