#pragma once

#include "core/codes/bytes.h"

namespace multidrop::platform {

// A TCP call on which this end only sends, and needs to know just how the far end ended it.
// This is the Linux version.
class OneWayCall {
public:
    enum class Ending {
        None,
        Orderly,  // the far end closed after taking all that was sent
        Broken,
    };

    // Keeps the call of `socket` open, after that has been closed.
    explicit OneWayCall(int socket);
    OneWayCall(const OneWayCall&) = delete;
    OneWayCall& operator=(const OneWayCall&) = delete;
    ~OneWayCall();

    // For QSocketNotifier.
    int handle() const { return handle_; }
    // Returns how many bytes went without waiting.
    std::size_t send(ByteSpan bytes);
    void endOutput() const;
    // Throws away what the far end has sent.
    Ending ending();

private:
    int handle_;
    bool broken_ = false;
};

}  // namespace multidrop::platform
