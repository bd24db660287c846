#include "core/protocol/channel/words.h"

#include <array>

#include "core/codes/text.h"

namespace multidrop::channel {

std::string statusWords(Byte code) {
    constexpr auto names = std::to_array<std::string_view>(
        {"attention", "status modifier", "control unit end", "busy", "channel end", "device end",
         "unit check", "unit exception"});
    std::vector<std::string> words;
    for (std::size_t bit = 0; bit < names.size(); ++bit) {
        if ((code << bit & 0x80U) != 0) words.emplace_back(names[bit]);
    }
    return words.empty() ? "no status" : join(words);
}

std::vector<std::string> senseFlags(const Sense& sense) {
    std::vector<std::string> words;
    if (sense.commandReject) words.emplace_back("command reject");
    if (sense.interventionRequired) words.emplace_back("intervention required");
    if (sense.bufferRunning) words.emplace_back("buffer running");
    if (sense.lightPenDetect) words.emplace_back("light pen detect");
    if (sense.endOrderSequence) words.emplace_back("end order sequence");
    if (sense.characterMode) words.emplace_back("character mode");
    return words;
}

std::string keyWords(const ManualInput& input) {
    switch (input.key) {
    case ManualInput::Key::End: return "END key";
    case ManualInput::Key::Cancel: return "CANCEL key";
    case ManualInput::Key::Function:
        return "function key " + std::to_string(input.number) + ", overlay " +
               std::to_string(input.overlay);
    default: return "no key";
    }
}

std::string readWords(Command command, ByteSpan data) {
    if (command == Command::Sense && data.size() == 4) {
        const Sense sense = Sense::decoded(data);
        std::vector<std::string> words = senseFlags(sense);
        words.push_back("address " + hex(sense.address));
        return join(words);
    }
    if (command == Command::ReadManualInput && data.size() == 3) {
        return keyWords(ManualInput::decoded(data));
    }
    if (command == Command::ReadPosition && data.size() == 4) {
        const Deflection beam = absoluteData(halfwordAt(data, 0), halfwordAt(data, 2));
        return "X " + std::to_string(beam.x) + ", Y " + std::to_string(beam.y);
    }
    return counted(data.size(), "byte");
}

std::string operandWords(const Frame& frame) {
    const Command command{frame.code};
    if (frame.reads()) return ", up to " + counted(frame.wanted, "byte");
    if (frame.data.size() == 2 &&
        (command == Command::SetAddressAndStop || command == Command::SetAddressAndStart)) {
        return " at " + hex(wrapped(halfwordAt(frame.data, 0)));
    }
    if (frame.data.size() == 4 && command == Command::SetIndicators) return " " + toHex(frame.data);
    return frame.data.empty() ? "" : ", " + counted(frame.data.size(), "byte");
}

Description controlWords(Control control) {
    switch (control) {
    case Control::Extend: return {"use the extended framing"};
    case Control::EndChain: return {"the channel has ended the chain"};
    case Control::Reset: return {"system reset"};
    }
    return {"invalid control " + toHex(static_cast<Byte>(control)), Description::Kind::Error};
}

}  // namespace multidrop::channel
