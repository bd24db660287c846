#include "core/line/traffic.h"

#include "core/codes/text.h"

namespace multidrop {

std::string hexAsSent(const Traffic& traffic) {
    std::string hex = traffic.hex;
    if (traffic.damage.flipped == 0) return hex;
    const std::size_t at = std::size_t{3} * traffic.damage.place;
    if (const auto spoilt = fromHex(hex.substr(at, 2))) {
        hex.replace(at, 2, toHex(static_cast<Byte>(spoilt->front() ^ traffic.damage.flipped)));
    }
    return hex;
}

}  // namespace multidrop
