#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/codes/hercules_code_page.h"
#include "core/device/settings.h"

// The built-in host of a `sockdev` line, between a 731/732 and an emulator's unit record devices.
namespace multidrop::sockdev {

// What the emulator's configuration defines a reader or a punch as.
enum class CardCode { Ascii, Ebcdic };

struct Options {
    std::string printer;  // a port, a file, or empty
    std::string punch;
    CardCode readerCode = CardCode::Ascii;
    CardCode punchCode = CardCode::Ascii;
    const HerculesCodePage* codePage = nullptr;
    Duration jobGap{};
    // The terminal's own.
    std::size_t printLine = 0;
    std::size_t recordsPerBlock = 0;
    bool overprints = true;

    // From the terminal's settings, which include settings().
    static Options from(const Settings& settings);
};

std::vector<Setting> settings();

// Nothing if a value of host-printer or host-punch is not a port.
std::optional<std::uint16_t> portNamed(std::string_view device);

}  // namespace multidrop::sockdev
