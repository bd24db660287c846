#pragma once

#include <deque>

#include "core/hosts/polling/drop.h"

namespace multidrop::polling {

// A drop that is answering, and the room on its screen.
struct Display {
    Display(Drop answering, const LinePlan& plan);

    Drop drop;
    std::size_t rows;
    std::size_t columns;
    // What an SD 1110 takes without overflow, counting a line feed as two.
    std::size_t capacity;
    // Messages that wait for its 1053, each of which fits the printer buffer.
    std::deque<polled::Text> printing;

    // The text that shows these lines of ASCII, with the cursor after the last. A 2265 gets an SOM
    // there.
    polled::Text layOut(const std::vector<std::string>& lines) const;
    // For a text that has overflowed an SD 1110, whose memory is less than the settings say: lowers
    // the capacity, and takes lines off the top of the text until it fits.
    void shrink(polled::Text& text);
    // What a 2265's operator has keyed so far, given its whole buffer.
    polled::Text keyedIn(polled::TextView buffer) const;
    // Queues lines of ASCII for the 1053, ending in EOM.
    void print(const std::vector<std::string>& lines);
};

}  // namespace multidrop::polling
