#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "core/codes/bytes.h"

namespace multidrop {

// How Hercules' `ascii` devices turn a guest's EBCDIC into the bytes of a file or socket, and back:
// its CODEPAGE statement.
class HerculesCodePage {
public:
    // "default", "819/037" and "819/1047".
    static std::vector<std::string> names() { return {"default", "819/037", "819/1047"}; }
    // `name` is one of names().
    static const HerculesCodePage& named(std::string_view name);

    Byte toHost(Byte ebcdic) const { return toHost_[ebcdic]; }
    Byte toGuest(Byte byte) const { return toGuest_[byte]; }

private:
    explicit HerculesCodePage(const std::array<Byte, 256>& toHost);

    std::array<Byte, 256> toHost_;
    std::array<Byte, 256> toGuest_{};
};

}  // namespace multidrop
