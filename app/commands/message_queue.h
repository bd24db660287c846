#pragma once

#include <string>

#include "ui/export/worker.h"

namespace multidrop {

// Writes messages to standard error from another thread. With `2>&1 | less`, that is the same full
// pipe as the listing's, and a line that waited for it would miss its host's time-outs.
class MessageQueue {
public:
    // Waits for every message.
    ~MessageQueue() { worker_.wait(); }

    bool empty() const { return !worker_.busy(); }
    void add(const std::string& message);

private:
    void writeWaiting();

    std::string waiting_;
    Worker worker_;
};

}  // namespace multidrop
