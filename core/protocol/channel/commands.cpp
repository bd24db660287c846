#include "core/protocol/channel/commands.h"

#include <algorithm>

namespace multidrop::channel {
namespace {

using enum CommandRule::Feature;

// Table 8. Read Output Registers, 0A, needs the customer engineer's key.
constexpr auto commandTable = std::to_array<CommandRule>({
    {Command::TestIo, "Test I/O"},
    {Command::WriteBuffer, "Write Buffer", None, true, std::nullopt},
    {Command::ReadBuffer, "Read Buffer", None, true, std::nullopt},
    {Command::NoOperation, "No Operation"},
    {Command::Sense, "Sense", None, false, 4},
    {Command::ReadCursor, "Read Cursor", Alphameric, true, std::nullopt},
    {Command::SetAddressAndStop, "Set Buffer Address and Stop", None, false, 2},
    {Command::SetAudibleAlarm, "Set Audible Alarm"},
    {Command::ReadManualInput, "Read Manual Input", EitherKeyboard, false, 3},
    {Command::InsertCursor, "Insert Cursor", Alphameric, true},
    {Command::ReadPosition, "Read X, Y Position Registers", None, false, 4},
    {Command::SetIndicators, "Set Programmed Function Indicators", Function, false, 4},
    {Command::RemoveCursor, "Remove Cursor", Alphameric, true},
    {Command::SetAddressAndStart, "Set Buffer Address and Start", None, false, 2},
});

// Table 9, with bytes 0 and 1 as one halfword.
constexpr auto senseBits = std::to_array<std::pair<Halfword, bool Sense::*>>({
    {0x8000, &Sense::commandReject},
    {0x4000, &Sense::interventionRequired},
    {0x0200, &Sense::bufferRunning},
    {0x0080, &Sense::lightPenDetect},
    {0x0040, &Sense::endOrderSequence},
    {0x0020, &Sense::characterMode},
});

Bytes padded(ByteSpan bytes, std::size_t size) {
    Bytes whole(bytes.begin(), bytes.end());
    whole.resize(size);
    return whole;
}

}  // namespace

const CommandRule* commandRule(Byte code) {
    const auto rule = std::ranges::find(commandTable, Command{code}, &CommandRule::command);
    return rule == commandTable.end() ? nullptr : &*rule;
}

Bytes Sense::encoded() const {
    Halfword bits = 0;
    for (const auto& [mask, bit] : senseBits) {
        if (this->*bit) bits |= mask;
    }
    Bytes bytes;
    append(bytes, bits);
    append(bytes, address);
    return bytes;
}

Sense Sense::decoded(ByteSpan bytes) {
    const Bytes whole = padded(bytes, 4);
    Sense sense{.address = wrapped(halfwordAt(whole, 2))};
    for (const auto& [mask, bit] : senseBits) sense.*bit = (halfwordAt(whole, 0) & mask) != 0;
    return sense;
}

ManualInput ManualInput::decoded(ByteSpan bytes) {
    const Bytes whole = padded(bytes, 3);
    return {Key{whole[0]}, static_cast<Byte>(whole[1] % functionKeys), whole[2]};
}

}  // namespace multidrop::channel
