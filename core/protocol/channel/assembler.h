#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/protocol/channel/orders.h"

namespace multidrop::channel {

struct Program {
    struct Segment {
        Address address = 0;
        Bytes bytes;
    };

    std::vector<Segment> segments;
    Address start = 0;
    std::vector<Address> cursors;
    std::map<std::string, long, std::less<>> labels;

    Address at(const std::string& label) const { return static_cast<Address>(labels.at(label)); }
};

// Assembles UTF-8 text in the manual's mnemonics. Throws Error with `name`, the line and the cause.
Program assemble(std::string_view name, std::string_view text, Address origin = 0);

}  // namespace multidrop::channel
