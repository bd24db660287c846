#include "core/hosts/graphics/channel_program.h"

namespace multidrop::graphics {

using channel::Command;

void ChannelProgram::control(Command command, ByteSpan data) {
    if (!commands_.empty()) commands_.back().chained = true;
    commands_.push_back({.unit = unit_,
                         .code = static_cast<Byte>(command),
                         .data = Bytes(data.begin(), data.end())});
}

void ChannelProgram::setAddress(Command command, channel::Address address) {
    control(command);
    channel::append(commands_.back().data, address);
}

void ChannelProgram::read(Command command, std::size_t count) {
    control(command);
    commands_.back().wanted = count;
}

void ChannelProgram::write(channel::Address address, ByteSpan data) {
    setAddress(Command::SetAddressAndStop, address);
    control(Command::WriteBuffer, data);
}

Bytes ChannelProgram::encoded() const {
    Bytes bytes;
    for (const channel::Frame& command : commands_) {
        const Bytes frame = command.encoded();
        bytes.insert(bytes.end(), frame.begin(), frame.end());
    }
    return bytes;
}

ByteSpan ChannelProgram::dataOf(Command command) const {
    for (std::size_t i = 0; i < endings_.size(); ++i) {
        if (Command{commands_[i].code} == command) return endings_[i].data;
    }
    return {};
}

}  // namespace multidrop::graphics
