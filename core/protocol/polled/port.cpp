#include "core/protocol/polled/port.h"

#include <algorithm>
#include <utility>

namespace multidrop::polled {

Port::Port(const Settings& settings, Transmitter& line, int bitsPerSecond)
    : settings_(settings), line_(line) {
    readSettings();
    line_.setFormat({.baud = static_cast<double>(bitsPerSecond)});
}

void Port::lineChanged(LineEvent event) {
    if (event == LineEvent::Connected) {
        readSettings();
        nextDamaged_ = false;
    }
    if (event == LineEvent::Damaged) nextDamaged_ = true;
}

void Port::readSettings() {
    checksParity_ = settings_.is("parity-bit", "check");
    sample_ = {};
}

// Noise spoils a character now and then, but a wrong setting shows in every addressing sequence.
void Port::watchParity(Byte received) {
    constexpr int sampleSize = 16;
    constexpr int minEvidence = sampleSize / 4;
    if (sample_.taken == sampleSize) return;
    if (received >= 0x80) ++sample_.marked;
    if (withEvenParity(received) != received) ++sample_.odd;
    if (++sample_.taken < sampleSize) return;
    if (checksParity_ && sample_.marked == 0 && sample_.odd >= minEvidence) {
        line_.advise({"every exchange fails, because the far end sends no parity bit",
                      {{"parity-bit", "ignore"}}});
    } else if (!checksParity_ && sample_.marked >= minEvidence && sample_.odd == 0) {
        line_.advise({"the far end sends even parity, and may refuse characters without it",
                      {{"parity-bit", "check"}}});
    }
}

Character Port::take(Byte received) {
    watchParity(received);
    const bool wrongParity = checksParity_ && withEvenParity(received) != received;
    return {static_cast<char>(received & 0x7FU), std::exchange(nextDamaged_, false) || wrongParity};
}

void Port::send(TextView characters) {
    if (!checksParity_) return line_.send(asBytes(characters));
    Bytes bytes(characters.size());
    std::ranges::transform(asBytes(characters), bytes.begin(), withEvenParity);
    line_.send(bytes);
}

}  // namespace multidrop::polled
