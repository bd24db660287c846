#include "core/hosts/graphics/channel_program.h"

#include <utility>

namespace multidrop::graphics {

using channel::Command;

namespace {

bool rejects(const channel::Frame& ending) {
    return (ending.code & channel::status::unitCheck) != 0;
}

}  // namespace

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
        if (Command{commands_[i].code} != command) continue;
        // A key or a detect is told only once, so the first reading counts.
        const bool toldBefore =
            command != Command::ReadBuffer && !firstEndings_.empty() && !rejects(firstEndings_[i]);
        return (toldBefore ? firstEndings_ : endings_)[i].data;
    }
    return {};
}

bool ChannelProgram::retry() {
    using Feature = channel::CommandRule::Feature;
    for (std::size_t i = 0; i < endings_.size() && firstEndings_.empty(); ++i) {
        // A display may lack either keyboard, but one that has reported a key has one of them.
        const Feature needs = channel::commandRule(commands_[i].code)->feature;
        if (!rejects(endings_[i]) || needs == Feature::Alphameric || needs == Feature::Function)
            continue;
        firstEndings_ = std::exchange(endings_, {});
        return true;
    }
    return false;
}

}  // namespace multidrop::graphics
