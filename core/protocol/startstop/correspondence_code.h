#pragma once

#include <array>

#include "core/protocol/startstop/line_code.h"

namespace multidrop::startstop {

// The six-bit codes that add nothing to the data stream.
inline constexpr Byte upperCaseCode = 0x0E;
inline constexpr Byte prefixCode = 0x1F;
inline constexpr Byte idleCode = 0x2F;
inline constexpr Byte lowerCaseCode = 0x3E;

// Correspondence line code, for 2741 and CMC: Figures 25 to 28. A byte is six bits of code and
// then odd parity. Outside a block of text only the line's signals are decoded.
class CorrespondenceCode final : public LineCode {
public:
    enum class Case { Lower, Upper, Either };

    explicit CorrespondenceCode(const Coding& coding);

    Sent encode(Code code, Bytes& line) override;
    void decode(ByteSpan line, std::u32string& codes) override;
    void decodeDamaged(std::u32string& codes) override;
    void endBlock() override { inText_ = false; }
    Character inspect(Byte byte) const override;

private:
    // The graphic for each case and code; 0 where there is none.
    using Graphics = std::array<std::array<Code, 64>, 2>;

    void loadTables() override;
    Sent encodeGraphic(Code graphic, Bytes& line);
    void put(Byte code, Case wanted, Bytes& line);
    bool skipsGreeting(Byte byte);
    void take(Byte code, std::u32string& codes);
    Code controlMeaning(Byte code);

    Graphics graphics_{};
    Graphics prefixedGraphics_{};
    Case sendCase_ = Case::Lower;
    Case receiveCase_ = Case::Lower;
    bool inText_ = false;
    bool prefixed_ = false;
    bool bypassing_ = false;
    bool greetingOver_ = false;
};

}  // namespace multidrop::startstop
