#pragma once

#include <string>

#include "core/device/transmitter.h"
#include "core/protocol/startstop/line_code.h"

namespace multidrop::displaywriter {

// Watches one call for signs that a setting does not suit the host, and advises the user.
class SettingWatch {
public:
    SettingWatch(Transmitter& line, const startstop::LineCode& code) : line_(line), code_(code) {}

    void bytesReceived(ByteSpan bytes);
    // These two are for a TTY. Under `echoplex`, what is sent is not shown.
    void codesReceived(std::u32string_view codes, bool echoplex);
    void codeSent(startstop::Code code);

    // A hint for the operator while the parity seems wrong; else empty.
    const std::string& parityHint() const { return parityHint_; }

private:
    void checkParity();
    void checkFraming();
    void checkEcho(startstop::Code code, bool echoplex);
    void checkLineEnds(startstop::Code code);

    Transmitter& line_;
    const startstop::LineCode& code_;
    Bytes opening_;  // the first bytes of the call
    std::string parityHint_;

    std::u32string unechoed_;  // what was sent, and has not come back
    int echoed_ = 0;           // how many codes in a row have come back
    bool hostEchoes_ = false;
    int unechoedLines_ = 0;

    startstop::Code last_ = 0;
    bool returnSeen_ = false;
    bool feedSeen_ = false;
    int bareLineEnds_ = 0;  // lone CRs or lone LFs that were followed by text
};

}  // namespace multidrop::displaywriter
