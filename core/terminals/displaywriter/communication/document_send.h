#pragma once

#include <string>

#include "core/protocol/startstop/controls.h"

namespace multidrop::displaywriter {

// Figure 9. Page 0 is the first or the last.
struct SendRange {
    long fromPage = 0;
    long fromLine = 1;
    long throughPage = 0;
};

// Chapter 2, Sending a Document from a Diskette: the place that has been reached in it.
class DocumentSend {
public:
    // `text` is from convertedForSending(). Throws Error if the range is not in the text.
    DocumentSend(std::string name, std::u32string text, const SendRange& range);

    const std::string& name() const { return name_; }
    bool done() const { return next_.offset == end_; }
    startstop::Code take();
    // All that was taken has left the machine.
    void confirm() { sent_ = next_; }

    long page() const { return sent_.page; }
    long linesSent() const { return sent_.line - 1; }
    // From the first line that has not wholly gone.
    SendRange remainder() const { return {sent_.page, sent_.line, throughPage_}; }

private:
    struct Place {
        std::size_t offset = 0;
        long page = 1;
        long line = 1;
    };

    void step(Place& place) const;

    std::string name_;
    std::u32string text_;
    long throughPage_;
    std::size_t end_ = 0;
    Place next_;
    Place sent_;
};

}  // namespace multidrop::displaywriter
