#include "core/protocol/channel/explainer.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/explanation.h"
#include "core/protocol/channel/disassembler.h"
#include "core/protocol/channel/frame.h"
#include "core/protocol/channel/words.h"

namespace multidrop::channel {
namespace {

using Entries = std::span<Explanation::Character>;

// A real channel is a bundle of wires, so the manual has no header.
constexpr std::string_view ownFraming = "Multidrop's framing";
constexpr std::string_view statusSection = "Interface Operations, Table 7";

std::string_view sectionOf(Command command) {
    switch (command) {
    case Command::TestIo: return "Test I/O";
    case Command::WriteBuffer: return "Write Buffer Command";
    case Command::Sense: return "Sense Command";
    case Command::ReadBuffer:
    case Command::ReadCursor:
    case Command::ReadManualInput:
    case Command::ReadPosition: return "Read Commands";
    default: return "Control Commands";
    }
}

std::string_view effectOf(Command command) {
    switch (command) {
    case Command::TestIo: return "The host asks for any status that is waiting.";
    case Command::WriteBuffer:
        return "The host stores orders and data, from the buffer address on.";
    case Command::ReadBuffer: return "The host reads the buffer, from the buffer address on.";
    case Command::NoOperation: return "The host asks for nothing but an ending.";
    case Command::Sense: return "The host asks why the display stopped, or why a command failed.";
    case Command::ReadCursor: return "The host reads the buffer as far as the cursor.";
    case Command::SetAddressAndStop:
        return "The host stops the display, and sets the buffer address.";
    case Command::SetAudibleAlarm: return "The host sounds the alarm.";
    case Command::ReadManualInput:
        return "The host asks which key was pressed, and unlocks its keyboard.";
    case Command::InsertCursor: return "The host puts the cursor at the buffer address.";
    case Command::ReadPosition: return "The host asks where the beam is.";
    case Command::SetIndicators: return "The host lights the lamps of the function keys.";
    case Command::RemoveCursor: return "The host takes the cursor from the buffer address.";
    case Command::SetAddressAndStart: return "The host starts the display at this buffer address.";
    }
    return "The 2840 has no such command, and answers with unit check.";
}

void explainCode(const Frame& frame, Explanation::Character& code, Explanation& explanation) {
    if (frame.type == Frame::Type::Control) {
        explanation.means(
            {"The host does what a real channel would do by its own signals.", ownFraming});
        code = {"control", controlWords(Control{frame.code}).words, std::string(ownFraming)};
    } else if (frame.type == Frame::Type::Command) {
        const CommandRule* rule = commandRule(frame.code);
        explanation.means({effectOf(Command{frame.code}),
                           rule != nullptr ? sectionOf(rule->command) : "Commands"});
        code = {.name = "command",
                .meaning = std::string(rule != nullptr ? rule->name : "No such command"),
                .section = "Table 8",
                .wrong = rule == nullptr};
    } else {
        const bool failed =
            frame.type == Frame::Type::Ending && (frame.code & status::unitCheck) != 0;
        std::string_view purpose = "The 2840 has done the oldest command that had no ending.";
        if ((frame.code & status::busy) != 0) purpose = "The 2840 is too busy for the command.";
        if (failed) purpose = "The command failed. A Sense command would say why.";
        if (frame.type == Frame::Type::Attention) {
            purpose =
                (frame.code & status::unitCheck) != 0
                    ? "The light pen or an order has stopped the display. The host sends Sense."
                    : "A key has been pressed. The host sends Read Manual Input.";
        }
        explanation.means({purpose, statusSection});
        code = {.name = "status",
                .meaning = statusWords(frame.code),
                .section = "Table 7",
                .wrong = failed};
    }
}

void explainHeader(const Frame& frame, Entries header, Explanation& explanation) {
    constexpr std::array types{"A command", "An ending", "An attention", "A control"};
    const std::string count = counted(frame.reads() ? frame.wanted : frame.data.size(), "byte");
    header[0] = {"type", types[static_cast<std::size_t>(frame.type) - 1], std::string(ownFraming)};
    header[1] = {"unit", "Display " + std::to_string(frame.unit)};
    explainCode(frame, header[2], explanation);
    header[3] = {"flags", frame.chained ? "The next command is chained to this one"
                          : frame.more  ? "The 2840 had more to give"
                                        : "None"};
    header[4] = {"count", "High byte"};
    header[5] = {"count", "Low byte: " + count + (frame.reads() ? " wanted" : " of data")};
}

void explainStatement(const Statement& statement, ByteSpan buffer, Entries entries) {
    const ByteSpan bytes = buffer.subspan(statement.address, entries.size());
    if (statement.mode == Mode::Character && !statement.isOrder) {
        for (std::size_t i = 0; i < bytes.size(); ++i) {
            entries[i] = {bytes[i] == newLineCode ? "NL"
                          : bytes[i] == nullCode  ? "null"
                                                  : "",
                          "Draws nothing", "Figure 6"};
            if (characterOf(bytes[i]) == 0) continue;
            entries[i].isGraphic(characterOf(bytes[i]));
            entries[i].section.clear();
        }
        return;
    }
    const bool deflects = !statement.isOrder && statement.mode != Mode::None;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        entries[i] = {statement.isOrder ? "operand" : "data",
                      i % 2 == 0 ? "High byte" : "Low byte"};
        if (deflects)
            entries[i].name = 2 * i < static_cast<std::size_t>(statement.length) ? "X" : "Y";
        if (statement.mode == Mode::Incremental) entries[i].meaning = "An increment";
    }
    if (deflects) {
        entries[0].meaning = spelling(statement, buffer);
        entries[0].section = "Graphic Mode Orders";
    }
    if (!statement.isOrder) return;
    entries[0] = {"SM", "Set Mode: an order begins", "Order Format"};
    if (entries.size() < 2) return;
    const OrderRule& rule = orderRule(bytes[1]);
    entries[1] = {std::string(rule.mnemonic), "Order: " + std::string(rule.meaning), "Table 2"};
}

// The buffer address is not in the frame, so the bytes are taken to start at an even one.
void explainProgram(ByteSpan data, Entries entries) {
    Bytes buffer(data.begin(), data.end());
    buffer.resize(buffer.size() + buffer.size() % 2);
    for (const Statement& statement : disassemble(buffer)) {
        const Entries rest = entries.subspan(statement.address);
        explainStatement(statement, buffer,
                         rest.first(std::min<std::size_t>(statement.length, rest.size())));
    }
}

void explainData(Command command, ByteSpan data, Entries entries) {
    if (command == Command::WriteBuffer || command == Command::ReadBuffer ||
        command == Command::ReadCursor) {
        return explainProgram(data, entries);
    }
    const std::string_view section = command == Command::Sense ? "Table 9" : sectionOf(command);
    const auto field = [&](std::size_t place, std::string_view name, std::string meaning) {
        if (place < entries.size())
            entries[place] = {std::string(name), std::move(meaning), std::string(section)};
    };
    const auto halfwordField = [&](std::size_t place, std::string_view name,
                                   const std::string& value) {
        field(place, name, "High byte");
        field(place + 1, name, "Low byte: " + value);
    };
    std::ranges::fill(entries, Explanation::Character{"data", "Not used"});
    Bytes bytes(data.begin(), data.end());
    bytes.resize(std::max<std::size_t>(bytes.size(), 4));
    switch (command) {
    case Command::SetAddressAndStop:
    case Command::SetAddressAndStart:
        return halfwordField(0, "address", hex(wrapped(halfwordAt(bytes, 0))));
    case Command::Sense:
        for (std::size_t i = 0; i < 2; ++i) {
            Bytes alone(2);
            alone[i] = bytes[i];
            const auto flags = senseFlags(Sense::decoded(alone));
            field(i, "sense", flags.empty() ? "Nothing to report" : join(flags));
        }
        return halfwordField(2, "address", hex(Sense::decoded(bytes).address));
    case Command::ReadManualInput:
        field(0, "keyboard", keyWords(ManualInput::decoded(bytes)));
        field(1, "key", "The function key's number");
        return field(2, "overlay", "The overlay's code");
    case Command::ReadPosition: {
        const Deflection beam = absoluteData(halfwordAt(bytes, 0), halfwordAt(bytes, 2));
        halfwordField(0, "X", "4 times " + std::to_string(beam.x));
        return halfwordField(2, "Y", "4 times " + std::to_string(beam.y));
    }
    case Command::SetIndicators:
        for (std::size_t i = 0; i < 4; ++i) {
            field(i, "lamps",
                  "A bit each for " + std::to_string(8 * i) + " to " + std::to_string(8 * i + 7));
        }
        break;
    default: break;
    }
}

}  // namespace

void FrameExplainer::operator()(ShownCharacters shown, Explanation& explanation) const {
    explanation.manual = "IBM 2250 Model 3 and 2840 Model 2 Component Description, GA27-2721-1";
    explanation.checks.push_back(
        {"No check: a channel's parity is on wires that this line does not have."});
    const Entries entries(explanation.characters);
    std::ranges::fill(entries, Explanation::Character{.meaning = "A part of a frame"});
    explanation.means({"Only a part of a frame, which is long or was held up.", ownFraming});
    if (continued) return;
    FrameReader reader(direction);
    for (std::size_t i = 0; i < shown.size(); ++i) {
        if (reader.take(shown[i].value_or(0)) != FrameReader::Result::Broken) continue;
        explanation.means(
            {"The header is wrong, so the receiver closes the connection.", ownFraming});
        entries[i] = {.meaning = reader.fault(), .wrong = true};
        return;
    }
    if (shown.size() < headerSize) return;
    const Frame& frame = reader.frame();
    explainHeader(frame, entries, explanation);
    if (reader.withinFrame())
        entries[headerSize - 1].meaning = "Low byte. The data goes on in a later row";
    Command command = frame.type == Frame::Type::Attention ? Command::Sense : answered;
    if (frame.type == Frame::Type::Command) command = Command{frame.code};
    explainData(command, frame.data, entries.subspan(headerSize));
}

}  // namespace multidrop::channel
