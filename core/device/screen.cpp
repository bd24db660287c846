#include "core/device/screen.h"

namespace multidrop {

void Screen::setBrightness(double brightness) {
    brightness_ = brightness;
    changed();
}

void Screen::noteArrival(std::string_view text) {
    constexpr std::size_t kept = 1U << 16U;
    arrivals_ += text;
    if (arrivals_.size() > 4 * kept) arrivals_.erase(0, arrivals_.size() - kept);
}

}  // namespace multidrop
