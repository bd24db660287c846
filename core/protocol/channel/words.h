#pragma once

#include <string>
#include <vector>

#include "core/protocol/channel/commands.h"
#include "core/protocol/channel/frame.h"

// The parts of a frame, in the manual's words.
namespace multidrop::channel {

std::string statusWords(Byte code);
std::vector<std::string> senseFlags(const Sense& sense);
std::string keyWords(const ManualInput& input);
// What a read or sense command was given.
std::string readWords(Command command, ByteSpan data);
// What follows a command's name.
std::string operandWords(const Frame& frame);
Description controlWords(Control control);

}  // namespace multidrop::channel
