#pragma once

#include "core/hosts/polling/display.h"

namespace multidrop::polling {

// What the host knows to be on a screen, as far as the cursor. With it, output can be added to
// the screen without writing all of it again.
class ScreenCopy {
public:
    explicit ScreenCopy(const Display& display) : display_(display) {}

    void forget() { text_.reset(); }
    void written(polled::Text text);
    // Adds the operator's message. Returns it without the line feeds that an SD 1110 put in at
    // the margin.
    polled::Text answered(polled::TextView message);

    // What to write after the cursor so that the screen shows `text`, if that can be done.
    std::optional<polled::Text> additionFor(polled::TextView text) const;
    // Whether an SD 1110's memory ends otherwise than the host left it.
    bool keyedInto(polled::Text memory) const;

private:
    const Display& display_;
    std::optional<polled::Text> text_;
    bool answered_ = false;  // a message has come since the screen was written
};

}  // namespace multidrop::polling
