#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/protocol/channel/orders.h"

namespace multidrop::channel {

// One line of a listing: an order, a point or vector, some text, or data that no mode takes.
struct Statement {
    Address address = 0;
    int length = 0;
    bool isOrder = false;
    Mode mode = Mode::None;  // the mode of the data, or the one that the order enters

    int end() const { return address + length; }
};

// The names of addresses.
using Places = std::map<Address, std::string>;

// Divides a whole buffer as the 2840 would if it took no transfer. Text and constants are divided
// at each place too.
std::vector<Statement> disassemble(ByteSpan buffer, const Places& places = {});
// The statement as the assembler takes it, without its own label.
std::string spelling(const Statement& statement, ByteSpan buffer, const Places& places = {});
// The source of bytes that begin at address 0.
std::string listing(ByteSpan bytes);

}  // namespace multidrop::channel
