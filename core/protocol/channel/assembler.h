#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/device/program_source.h"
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
    std::map<Address, std::string> places;  // the labels that are addresses, one for each
    std::vector<std::uint32_t> lines;       // the source line of each address, or 0

    Address at(const std::string& label) const { return static_cast<Address>(labels.at(label)); }
    std::optional<std::size_t> lineAt(Address address) const {
        return address < lines.size() && lines[address] != 0 ? std::optional(lines[address])
                                                             : std::nullopt;
    }
};

// Assembles UTF-8 text in the manual's mnemonics. Throws Error, whose message has a line for each
// of the first mistakes, with `name`, the line and the cause.
Program assemble(std::string_view name, std::string_view text, Address origin = 0);
// Every mistake in the text, up to the thousandth, in the order of their lines.
std::vector<Mistake> findMistakes(std::string_view text);

}  // namespace multidrop::channel
