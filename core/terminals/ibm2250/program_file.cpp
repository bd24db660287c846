#include "core/terminals/ibm2250/program_file.h"

#include <charconv>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/text_lines.h"

namespace multidrop::ibm2250 {
namespace {

// Room for a commented line for every halfword of the buffer, several times over.
constexpr std::size_t largestText = 8U << 20U;

channel::Program image(std::string_view name, ByteSpan content) {
    if (content.empty()) throw Error::inFile(name, 0, "it is empty");
    if (content.size() > channel::bufferSize) {
        throw Error::inFile(
            name, 0, "it has " + counted(content.size(), "byte") + ", and the buffer holds 32768");
    }
    return {.segments = {{0, Bytes(content.begin(), content.end())}}};
}

}  // namespace

channel::Program readProgram(std::string_view name, ByteSpan content) {
    if (upperCase(name).ends_with(".BIN")) return image(name, content);
    if (content.size() > largestText) {
        throw Error::inFile(name, 0, "it is too large to be a buffer program");
    }
    const std::string text = toUtf8(decodeText(asText(content)));
    if (text.find('\0') != std::string::npos) {
        throw Error::inFile(name, 0, "it is not text; the name of a buffer image ends in .bin");
    }
    return channel::assemble(name, text);
}

std::optional<channel::Address> parseAddress(std::string_view text) {
    channel::Address address = 0;
    const char* end = text.data() + text.size();
    const auto read = std::from_chars(text.data(), end, address, 16);
    if (read.ec != std::errc{} || read.ptr != end || address >= channel::bufferSize) {
        return std::nullopt;
    }
    return address;
}

}  // namespace multidrop::ibm2250
