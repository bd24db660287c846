#pragma once

#include <array>

#include "core/protocol/startstop/line_code.h"

namespace multidrop::startstop {

// TTY Mode 7-Bit Line Code: Figures 25, 29, 30 and 31. A CR is passed on at once, and an LF
// straight after it comes as NL.
class SevenBitCode : public LineCode {
public:
    explicit SevenBitCode(const Coding& coding);

    Sent encode(Code code, Bytes& line) override;
    void decode(ByteSpan line, std::u32string& codes) override;
    void decodeDamaged(std::u32string& codes) override;
    Character inspect(Byte byte) const override;

protected:
    void loadTables() final;
    Code meaning(Byte byte) const { return meanings_[byte & 0x7FU]; }

private:
    Byte withParity(Byte code) const;

    std::array<Code, 128> meanings_{};
    // The graphic that a byte is, or 0 for one that needs a closer look.
    std::array<Code, 256> graphics_{};
    bool afterCr_ = false;
};

}  // namespace multidrop::startstop
