#include "core/protocol/polled/codes.h"

#include "core/codes/text.h"

namespace multidrop::polled {

char32_t ibm2265Graphic(char code) {
    switch (code) {
    case som: return U'►';
    case eom: return U'■';
    case lf: return U'▲';
    case checkSymbol: return U'\\';
    case atSign: return U'@';
    case 0x7C: return U'¬';
    case 0x7E: return U'|';
    default: return static_cast<Byte>(code);
    }
}

std::optional<Command> toCommand(char code) {
    for (const Command command : {Command::Poll, Command::Read, Command::Write,
                                  Command::WriteLineAddress, Command::EraseWrite}) {
        if (static_cast<char>(command) == code) return command;
    }
    return std::nullopt;
}

std::optional<Address> parseSd1110Address(std::string_view text) {
    if (const auto number = toInteger(text)) {
        if (*number < 1 || *number > maxDrops) return std::nullopt;
        return sd1110Address(static_cast<int>(*number));
    }
    const auto halves = split(text, '/');
    if (halves.size() != 2) return std::nullopt;
    const auto control = fromHex(halves[0]);
    const auto device = fromHex(halves[1]);
    const auto within = [](const std::optional<Bytes>& bytes, Byte most) {
        return bytes && bytes->size() == 1 && bytes->front() >= 0x20 && bytes->front() <= most;
    };
    if (!within(control, 0x7F) || !within(device, 0x5F)) return std::nullopt;
    return Address{static_cast<char>(control->front()), static_cast<char>(device->front())};
}

std::string toText(Address address) {
    return toHex(static_cast<Byte>(address.control)) + "/" +
           toHex(static_cast<Byte>(address.device));
}

char lrcOf(TextView text) {
    char lrc = etx;
    for (const char code : text) lrc = static_cast<char>(lrc ^ code);
    return lrc;
}

Text block(TextView text) {
    return stx + Text(text) + etx + lrcOf(text);
}

}  // namespace multidrop::polled
