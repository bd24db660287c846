#pragma once

#include <functional>

#include "core/protocol/startstop/coding.h"

namespace multidrop::startstop {

// A bare TCP line carries a break as telnet's IP, and an emulator may add option offers, which
// need no reply. This takes both out of the received bytes.
class BreakFilter {
public:
    BreakFilter() = default;
    BreakFilter(const LineTraits& line, const Coding& coding);

    void filter(ByteSpan bytes, const std::function<void(ByteSpan)>& data,
                const std::function<void()>& broke);

private:
    enum class State { Data, Command, Option };

    bool breaks_ = false;
    bool options_ = false;
    State state_ = State::Data;
};

}  // namespace multidrop::startstop
