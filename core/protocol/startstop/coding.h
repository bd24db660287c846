#pragma once

#include <vector>

#include <optional>
#include "core/device/settings.h"
#include "core/device/transmitter.h"
#include "core/protocol/startstop/graphic_sets.h"

namespace multidrop::startstop {

// The operating modes, in the order of the Define Setup menu.
enum class Mode { Cmc, Ibm2741, Tty };

// Hercules is plain ASCII. Untranslated is its 2741 line with code=none: Correspondence code
// with the case in bit 8 and no shift characters.
enum class Framing { Raw, Hercules, Untranslated };

// A TTY's parity. Ignored sends bit 8 as 0. Mark is the setup's "None".
enum class Parity { Even, Odd, Mark, Ignored };

// Which character a TTY takes for a new line, besides CR LF.
enum class LineEnd { AsSent, Lf, Cr };

// Everything that decides which bytes stand for which characters.
struct Coding {
    Mode mode = Mode::Tty;
    Framing framing = Framing::Raw;
    Parity parity = Parity::Ignored;
    const GraphicSet* keyboard = graphicSet(baseKeyboard);
    bool reversed = false;  // a UART sends the least significant bit first
    bool allCodes = false;  // Send All Codes
    bool crAlone = false;   // a new line is sent as CR, with no LF
    LineEnd receivedLineEnd = LineEnd::AsSent;
    bool telnetCodes = true;  // a bare TCP line has telnet's break and option offers
    bool host = false;        // this is the host's end of the line

    bool isAscii() const { return mode == Mode::Tty || framing == Framing::Hercules; }
    LineFormat format(double baud) const;
    bool operator==(const Coding&) const = default;
};

// What codingSettings() and the line's settings say, whatever the mode turns out to be.
struct CodingOptions {
    static CodingOptions of(const Settings& settings);

    Coding coding(Mode mode) const { return coding(mode, parity); }
    // `setupParity` takes the place of the `parity` setting.
    Coding coding(Mode mode, Parity setupParity) const;
    bool operator==(const CodingOptions&) const = default;

    std::optional<Mode> givenMode;
    bool rawFraming = true;
    bool untranslated = false;  // hercules-code=none
    bool ownParity = false;     // bit 8 is made and checked here, not by the port
    Parity parity = Parity::Even;
    std::optional<int> keyboard;  // the ID, if it was given
    bool reverseBits = false;
    bool telnetCodes = true;
    std::optional<bool> crAlone;  // empty for line-end=auto
    std::optional<double> baud;   // if it was given
};

// The settings that a terminal and a host share.
std::vector<Setting> codingSettings();
Setting paritySetting();
// The mode called "tty", "2741" or "cmc".
std::optional<Mode> modeNamed(std::string_view name);
// The parity called "even", "odd" or "none".
Parity parityNamed(std::string_view name);

}  // namespace multidrop::startstop
