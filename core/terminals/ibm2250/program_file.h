#pragma once

#include "core/device/input_file.h"
#include "core/protocol/channel/assembler.h"

namespace multidrop::ibm2250 {

// Room for a commented line for every halfword of the buffer, several times over.
inline constexpr std::size_t maxProgramFileSize = std::size_t{8} << 20U;

// A file named .bin is an image of the buffer from address 0; any other is a text program.
// Throws Error.
channel::Program readProgram(const InputFile& file);

}  // namespace multidrop::ibm2250
