#pragma once

#include "core/protocol/startstop/seven_bit_code.h"

namespace multidrop::startstop {

// A 2741 line as Hercules translates it: ASCII, in which the terminal ends a line with CR and the
// host with LF, and only the host's circle C is there, as 04. The other circles are implied.
class Hercules2741Code final : public SevenBitCode {
public:
    using SevenBitCode::SevenBitCode;

    Sent encode(Code code, Bytes& line) override;
    void decode(ByteSpan line, std::u32string& codes) override;

private:
    void fromTerminal(Code code, std::u32string& codes);
    void fromHost(Code code, std::u32string& codes);

    std::string opening_;  // the first characters of the call
    // Hercules has greeted, and so will show a circle D as the graphic that shares its code.
    bool greeted_ = false;
    bool inText_ = false;
};

}  // namespace multidrop::startstop
