#pragma once

#include <memory>
#include <string>

#include "core/device/signal.h"
#include "core/protocol/startstop/coding.h"
#include "core/protocol/startstop/controls.h"

namespace multidrop::startstop {

// Translates between the data stream and the bytes of one call, in both directions (Chapter 5).
class LineCode {
public:
    // What encode() made of a code.
    enum class Sent {
        Nothing,  // Figure 25 has no entry
        Itself,
        Replaced,  // an invalid graphic: SUB or an underscore went in its place
        LineEnd,
    };

    // A byte by itself, as the ASYNC trace and the error log show it.
    struct Character {
        Byte onLine = 0;
        Byte withoutParity = 0;
        char letter = 0;  // a letter or a blank, or 0
        bool badParity = false;
    };

    static std::unique_ptr<LineCode> create(const Coding& coding);
    virtual ~LineCode() = default;

    // Each adds to its second argument. A character received with bad parity becomes SUB.
    virtual Sent encode(Code code, Bytes& line) = 0;
    virtual void decode(ByteSpan line, std::u32string& codes) = 0;
    // Decodes a character that the line found damaged.
    virtual void decodeDamaged(std::u32string& codes) { codes += control::sub; }
    // Notes that the block being received is over, though no EOT came: the next STX is not a 9.
    virtual void endBlock() {}
    virtual Character inspect(Byte byte) const = 0;

    const Coding& coding() const { return coding_; }
    void setKeyboard(const GraphicSet& keyboard) {
        coding_.keyboard = &keyboard;
        loadTables();
    }

    // Called by decode() for each character with bad parity.
    Signal<Byte /*withoutParity*/> parityError;

protected:
    explicit LineCode(const Coding& coding) : coding_(coding) {}
    virtual void loadTables() = 0;

private:
    Coding coding_;
};

}  // namespace multidrop::startstop
