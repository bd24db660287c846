#pragma once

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

// Divides a whole buffer as the 2840 would if it took no transfer.
std::vector<Statement> disassemble(ByteSpan buffer);
// The statement as the assembler takes it.
std::string spelling(const Statement& statement, ByteSpan buffer);

}  // namespace multidrop::channel
