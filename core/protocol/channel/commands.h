#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "core/codes/bytes.h"
#include "core/protocol/channel/orders.h"

// What a channel and a 2840 say to each other (2840 Operations with the Channel).
namespace multidrop::channel {

inline constexpr int maxDisplays = 4;

enum class Command : Byte {
    TestIo = 0x00,
    WriteBuffer = 0x01,
    ReadBuffer = 0x02,
    NoOperation = 0x03,
    Sense = 0x04,
    ReadCursor = 0x06,
    SetAddressAndStop = 0x07,
    SetAudibleAlarm = 0x0B,
    ReadManualInput = 0x0E,
    InsertCursor = 0x0F,
    ReadPosition = 0x12,
    SetIndicators = 0x1B,
    RemoveCursor = 0x1F,
    SetAddressAndStart = 0x27,
};

struct CommandRule {
    enum class Feature { None, Alphameric, Function, EitherKeyboard };

    Command command = Command::NoOperation;
    std::string_view name;
    Feature feature = Feature::None;
    bool needsStop = false;
    // The bytes that it moves; nothing if it moves as many as the channel likes.
    std::optional<std::size_t> length = 0;
};

// Returns null for a command code that the 2840 rejects.
const CommandRule* commandRule(Byte code);

namespace status {
inline constexpr Byte attention = 0x80;
inline constexpr Byte busy = 0x10;
inline constexpr Byte channelEnd = 0x08;
inline constexpr Byte deviceEnd = 0x04;
inline constexpr Byte unitCheck = 0x02;
inline constexpr Byte unitException = 0x01;
inline constexpr Byte done = channelEnd | deviceEnd;
}  // namespace status

// What Read Cursor sends in place of the cursor's byte.
inline constexpr Byte cursorCode = 0x1A;

struct Sense {
    bool commandReject = false;
    bool interventionRequired = false;
    bool bufferRunning = false;
    bool lightPenDetect = false;
    bool endOrderSequence = false;
    bool characterMode = false;
    Address address = 0;

    Bytes encoded() const;
    // Missing bytes count as zero.
    static Sense decoded(ByteSpan bytes);
};

struct ManualInput {
    enum class Key : Byte { None = 0x00, End = 0xA0, Cancel = 0x90, Function = 0x40 };

    Key key = Key::None;
    Byte number = 0;
    Byte overlay = 0;

    Bytes encoded() const { return {static_cast<Byte>(key), number, overlay}; }
    static ManualInput decoded(ByteSpan bytes);
};

inline constexpr int functionKeys = 32;

}  // namespace multidrop::channel
