#include "core/protocol/channel/disassembler.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop::channel {
namespace {

constexpr int textBytes = 16;
constexpr int constantBytes = 6;

// The halfwords from `address` that come before the next order, `max` bytes at most.
int dataLength(ByteSpan buffer, int address, int max) {
    const int room = std::min(max, static_cast<int>(buffer.size()) - address);
    int length = 0;
    while (length < room && buffer[address + length] != setMode) length += 2;
    return length;
}

int zeroLength(ByteSpan bytes) {
    const auto other = std::ranges::find_if(bytes, [](Byte byte) { return byte != 0; });
    return static_cast<int>(other - bytes.begin()) / 2 * 2;
}

int lengthIn(Mode mode, ByteSpan buffer, int address) {
    switch (mode) {
    case Mode::Absolute: return dataLength(buffer, address, 4);
    case Mode::Incremental: return 2;
    case Mode::Character: return dataLength(buffer, address, textBytes);
    case Mode::None: break;
    }
    return std::max(zeroLength(buffer.subspan(address)),
                    dataLength(buffer, address, constantBytes));
}

std::string line(std::string_view mnemonic, const std::string& operands) {
    std::string text(mnemonic);
    if (!operands.empty()) text.resize(6, ' ');
    return text + operands;
}

std::string constant(ByteSpan bytes) {
    std::string digits = toHex(bytes);
    std::erase(digits, ' ');
    return "X'" + digits + "'";
}

std::string orderSpelling(ByteSpan bytes, const Places& places) {
    const OrderRule& rule = orderRule(bytes[1]);
    if (rule.mnemonic.empty() || bytes.size() < 2U + 2U * rule.operands) {
        return line("DC", constant(bytes));
    }
    std::string operands;
    if (rule.mode == Mode::Character) operands = rule.large ? "LARGE" : "BASIC";
    if (rule.code == 0x52) operands = "SMALL";
    if (rule.operands > 0) {
        const auto place = places.find(halfwordAt(bytes, 2));
        const bool named = place != places.end() && Order{rule.code} != Order::Gnop4;
        operands = named ? place->second : constant(bytes.subspan(2, 2));
    }
    if (rule.operands > 1) operands += "," + constant(bytes.subspan(4, 2));
    return line(rule.mnemonic, operands);
}

std::string deflectionSpelling(Deflection to) {
    return line(to.blanked ? "MOVE" : "DRAW", std::to_string(to.x) + "," + std::to_string(to.y));
}

std::string textSpelling(ByteSpan bytes) {
    std::vector<std::string> items;
    for (const Byte code : bytes) {
        const char32_t character = characterOf(code);
        if (code == nullCode || code == newLineCode) {
            items.emplace_back(code == nullCode ? "NULL" : "NL");
        } else if (codeOf(character) != code) {
            items.push_back(constant({&code, 1}));
        } else {
            if (items.empty() || !items.back().starts_with('\'')) items.emplace_back("''");
            items.back().insert(items.back().size() - 1,
                                character == U'\'' ? "''" : toUtf8(character));
        }
    }
    return line("TEXT", join(items, ","));
}

}  // namespace

std::vector<Statement> disassemble(ByteSpan buffer, const Places& places) {
    std::vector<Statement> statements;
    const auto size = static_cast<int>(buffer.size());
    Mode mode = Mode::None;
    for (int address = 0; address < size; address = statements.back().end()) {
        if (buffer[address] != setMode) {
            int length = lengthIn(mode, buffer, address);
            const auto place = places.lower_bound(static_cast<Address>(address + 2));
            if (place != places.end() && mode != Mode::Absolute)
                length = std::min(length, (place->first & ~1) - address);
            statements.push_back({wrapped(address), length, false, mode});
            continue;
        }
        const OrderRule& rule = orderRule(buffer[address + 1]);
        mode = rule.mode;
        statements.push_back(
            {wrapped(address), std::min(2 + 2 * rule.operands, size - address), true, mode});
    }
    return statements;
}

std::string spelling(const Statement& statement, ByteSpan buffer, const Places& places) {
    const ByteSpan bytes = buffer.subspan(statement.address, statement.length);
    if (statement.isOrder) return orderSpelling(bytes, places);
    if (statement.mode == Mode::Character) return textSpelling(bytes);
    if (statement.mode == Mode::Incremental) {
        return deflectionSpelling(incrementalData(bytes[0], bytes[1]));
    }
    if (statement.mode == Mode::Absolute && bytes.size() == 4) {
        return deflectionSpelling(absoluteData(halfwordAt(bytes, 0), halfwordAt(bytes, 2)));
    }
    if (zeroLength(bytes) == statement.length) return line("DS", std::to_string(statement.length));
    return line("DC", constant(bytes));
}

std::string listing(ByteSpan bytes) {
    Bytes buffer(bytes.begin(), bytes.end());
    buffer.resize(buffer.size() + buffer.size() % 2);
    std::string text;
    for (const Statement& statement : disassemble(buffer)) {
        text += "        " + spelling(statement, buffer) + "\n";
    }
    return text;
}

}  // namespace multidrop::channel
