#include "core/terminals/ibm2250/light_pen.h"

#include "core/protocol/channel/letters.h"

namespace multidrop::ibm2250 {

void LightPen::moved(const Pen& pen) {
    if (pen.pressed && !pen_.pressed) {
        armed_ = true;
        tap_ = pen.place;
    }
    pen_ = pen;
}

void LightPen::reset() {
    enable_ = Enable::Switch;
    deferred_ = false;
    pending_ = false;
}

bool LightPen::detect(const Element& element) {
    if (!place() || !channel::lettering().near(element, *place(), radius_)) return false;
    if (enable_ == Enable::Switch) {
        armed_ = false;
        tap_.reset();
    }
    if (deferred_) pending_ = true;
    return !deferred_;
}

std::uint64_t LightPen::fingerprint() const {
    auto bits = static_cast<std::uint64_t>(enable_);
    for (const bool bit : {armed_, tap_.has_value(), deferred_, pending_}) {
        bits = bits << 1U | (bit ? 1U : 0U);
    }
    return bits;
}

}  // namespace multidrop::ibm2250
