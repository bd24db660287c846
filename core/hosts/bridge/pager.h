#pragma once

#include "core/hosts/polling/display.h"

namespace multidrop::bridge {

// Cuts a stream of text into screens, none of which scrolls away unread.
class Pager {
public:
    explicit Pager(const polling::Display& display) : display_(display) {}

    // Text that has yet to be shown: printable ASCII and '\n'.
    std::string& backlog() { return backlog_; }
    const std::string& backlog() const { return backlog_; }
    // True while the screen is full, and says MORE.
    bool full() const { return full_; }

    // Notes the operator's message, which shows that the screen has been read. At MORE an empty
    // message only turns the page.
    void answered(const std::string& message);
    // Shows as much of the backlog as fits, and returns the lines of the screen.
    std::vector<std::string> fill();

private:
    struct Page {
        std::vector<std::string> lines{{}};
        std::size_t used = 0;  // how much of an SD 1110's memory it takes
    };

    void add(Page& page, char character) const;
    // Fills the page from the backlog, and returns how many characters went in.
    std::size_t takeBacklog(Page& page) const;

    const polling::Display& display_;
    std::string backlog_;
    Page page_;
    std::optional<Page> freshPage_;  // the page to turn to if the backlog does not fit
    bool full_ = false;
};

}  // namespace multidrop::bridge
