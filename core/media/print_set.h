#pragma once

#include <array>
#include <string>

#include "core/codes/ebcdic.h"
#include "core/device/settings.h"

namespace multidrop {

// The print-set setting: full or 63.
Setting printSetSetting();
// The paper setting: greenbar or plain.
Setting paperSetting();

// The graphics on a line printer's drum, by EBCDIC code.
class PrintSet {
public:
    // With `drum63`, only the 63 graphics of ASCII from ! to _ are there.
    explicit PrintSet(const CodePage& page, bool drum63 = false);
    // Reads the code-page and print-set settings.
    static PrintSet from(const Settings& settings);

    bool has(Byte code) const { return graphics_[code] != 0; }
    // Appends UTF-8 to `line`, with `substitute` for each code that is not on the drum, and
    // returns how many of those there were.
    std::size_t translate(ByteSpan codes, std::string& line, char substitute = ' ') const;

private:
    std::array<char32_t, 256> graphics_{};  // 0 for a code that is not on the drum
};

}  // namespace multidrop
