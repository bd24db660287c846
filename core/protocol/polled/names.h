#pragma once

#include <string>
#include <string_view>

#include "core/protocol/polled/decoder.h"

// The manuals' names for codes, addresses and commands.
namespace multidrop::polled {

// "STX"; empty for a code that has no name.
std::string_view controlName(char code);
// Whether a 2845 would answer to it. Any other address is taken for an SD 1110's.
bool isIbm(Address address);
bool isPrinter(Address address);
Symbols symbolsOf(Address address);
std::string controlUnitName(Address address);
std::string deviceName(Address address);
std::string commandName(Command command, Address address);
std::string lineName(char address);

}  // namespace multidrop::polled
