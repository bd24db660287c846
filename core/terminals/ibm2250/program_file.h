#pragma once

#include "core/device/input_file.h"
#include "core/protocol/channel/assembler.h"

namespace multidrop::ibm2250 {

// Room for a commented line for every halfword of the buffer, several times over.
inline constexpr std::size_t maxProgramFileSize = std::size_t{8} << 20U;

// An image of the buffer from address 0. Throws Error.
channel::Program readImage(const InputFile& file);
// Throws Error if the file cannot be source.
void checkIsText(const InputFile& file);
// The source as the assembler takes it, line for line.
std::string plainText(std::string_view source);

}  // namespace multidrop::ibm2250
