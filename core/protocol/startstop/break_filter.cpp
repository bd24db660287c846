#include "core/protocol/startstop/break_filter.h"

#include <array>

namespace multidrop::startstop {
namespace {

constexpr std::array<Byte, 1> iac{0xFF};
constexpr Byte interruptProcess = 0xF4;
constexpr Byte will = 0xFB;
constexpr Byte dont = 0xFE;

}  // namespace

BreakFilter::BreakFilter(const LineTraits& line, const Coding& coding) {
    const bool emulated = coding.framing != Framing::Raw;
    const bool standIn = line.scripted || line.replayed;
    const bool bare = line.bareTcp || (standIn && emulated);
    // With a mark for parity, FF F4 is DEL and t.
    breaks_ = bare && coding.telnetCodes && coding.parity != Parity::Mark;
    options_ = emulated && coding.parity == Parity::Ignored;
}

void BreakFilter::filter(ByteSpan bytes, const std::function<void(ByteSpan)>& data,
                         const std::function<void()>& broke) {
    while (!bytes.empty()) {
        if (state_ == State::Data) {
            const std::size_t end = breaks_ ? asText(bytes).find('\xFF') : std::string_view::npos;
            if (end == std::string_view::npos) return data(bytes);
            if (end > 0) data(bytes.first(end));
            bytes = bytes.subspan(end);
            state_ = State::Command;
        } else if (state_ == State::Option) {
            state_ = State::Data;
        } else if (bytes.front() == interruptProcess) {
            state_ = State::Data;
            broke();
        } else if (options_ && bytes.front() >= will && bytes.front() <= dont) {
            state_ = State::Option;
        } else {
            state_ = State::Data;
            data(iac);
            continue;
        }
        bytes = bytes.subspan(1);
    }
}

}  // namespace multidrop::startstop
