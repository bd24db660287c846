#pragma once

#include <vector>

#include "core/device/settings.h"
#include "core/device/transmitter.h"
#include "core/protocol/startstop/graphic_sets.h"

namespace multidrop::startstop {

// In the order of the Define Setup menu.
enum class Mode { Cmc, Ibm2741, Tty };

// Hercules is plain ASCII. Untranslated is its 2741 line with code=none: Correspondence code
// with the case in bit 8 and no shift characters.
enum class Framing { Raw, Hercules, Untranslated };

// Ignored sends bit 8 as 0. Mark is the setup's "None".
enum class Parity { Even, Odd, Mark, Ignored };

// Everything that decides which bytes stand for which characters.
struct Coding {
    Mode mode = Mode::Tty;
    Framing framing = Framing::Raw;
    Parity parity = Parity::Ignored;
    const GraphicSet* keyboard = graphicSet(baseKeyboard);
    bool reversed = false;  // a UART sends the least significant bit first
    bool allCodes = false;  // Send All Codes
    bool crAlone = false;
    bool host = false;  // the host's end of the line

    // As the settings have it on the present line. `parity` is the setup's.
    static Coding of(Mode mode, const Settings& settings, Parity parity);

    bool isAscii() const { return mode == Mode::Tty || framing == Framing::Hercules; }
    LineFormat format(double baud) const;
};

// The settings that Coding::of() reads, which a terminal and a host share.
std::vector<Setting> codingSettings();
Setting paritySetting();
// "tty", "2741" or "cmc".
std::optional<Mode> modeNamed(std::string_view name);
// "even", "odd" or "none".
Parity parityNamed(std::string_view name);
// The `baud` setting if it is given, and otherwise the rated speed.
double lineSpeed(const Settings& settings, double rated);

}  // namespace multidrop::startstop
