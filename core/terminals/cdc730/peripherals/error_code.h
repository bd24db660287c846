#pragma once

#include <string_view>

namespace multidrop::cdc730 {

// Three hexadecimal digits of bits, as Appendix F writes them: 0x402 is 4XX with XX2.
using ErrorCode = unsigned;

// Why a loader has stopped, and the code that it shows for that.
struct LoadError {
    ErrorCode code;
    std::string_view reason;
};

}  // namespace multidrop::cdc730
