#include "core/protocol/channel/operands.h"

#include <algorithm>
#include <charconv>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/protocol/channel/orders.h"

namespace multidrop::channel {
namespace {

constexpr auto notFound = std::string_view::npos;

std::size_t findUnquoted(std::string_view text, char wanted) {
    bool inQuotes = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\'') inQuotes = !inQuotes;
        if (text[i] == wanted && !inQuotes) return i;
    }
    if (inQuotes) throw Error::badInput("a quote is not closed");
    return notFound;
}

bool isHexString(std::string_view text) {
    return text.size() >= 3 && (text.starts_with("X'") || text.starts_with("x'")) &&
           text.find('\'', 2) == text.size() - 1;
}

long number(std::string_view term) {
    std::string_view digits = term;
    if (isHexString(term)) digits = term.substr(2, term.size() - 3);
    if (term.starts_with("0x") || term.starts_with("0X")) digits = term.substr(2);
    unsigned value = 0;
    const char* end = digits.data() + digits.size();
    const auto read = std::from_chars(digits.data(), end, value, digits == term ? 10 : 16);
    if (read.ec == std::errc::result_out_of_range) {
        throw Error::badInput(quotedExcerpt(term) + " is too large");
    }
    if (read.ec != std::errc{} || read.ptr != end) {
        throw Error::badInput(quotedExcerpt(term) + " is not a number or a label");
    }
    return value;
}

}  // namespace

std::string_view withoutComment(std::string_view line) {
    if (trimmed(line).starts_with('*') || trimmed(line).starts_with('#')) return {};
    return line.substr(0, findUnquoted(line, ';'));
}

std::vector<std::string_view> splitOperands(std::string_view text) {
    std::vector<std::string_view> operands;
    if (trimmed(text).empty()) return operands;
    for (;;) {
        const std::size_t comma = findUnquoted(text, ',');
        operands.push_back(trimmed(text.substr(0, comma)));
        if (operands.back().empty()) throw Error::badInput("an operand is missing at a comma");
        if (comma == notFound) return operands;
        text.remove_prefix(comma + 1);
    }
}

bool isLabel(std::string_view word) {
    const auto isLetter = [](char c) {
        return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == '_';
    };
    return !word.empty() && isLetter(word.front()) &&
           std::ranges::all_of(word, [&](char c) { return isLetter(c) || (c >= '0' && c <= '9'); });
}

std::optional<Bytes> hexOperand(std::string_view operand) {
    if (!isHexString(operand)) return std::nullopt;
    auto bytes = fromHex(operand.substr(2, operand.size() - 3));
    if (!bytes)
        throw Error::badInput(quotedExcerpt(operand) + " is not pairs of hexadecimal digits");
    return bytes;
}

std::optional<Bytes> textOperand(std::string_view operand) {
    if (operand.size() < 2 || !operand.starts_with('\'') || !operand.ends_with('\'')) {
        return std::nullopt;
    }
    const std::u32string text = fromUtf8(operand.substr(1, operand.size() - 2));
    Bytes codes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == U'\'' && (++i == text.size() || text[i] != U'\'')) {
            throw Error::badInput("a quote within a text is written twice");
        }
        const auto code = codeOf(text[i]);
        if (!code)
            throw Error::badInput("the 2250 has no character " + quotedExcerpt(toUtf8(text[i])));
        codes.push_back(*code);
    }
    return codes;
}

long evaluate(std::string_view operand, const std::function<long(const std::string&)>& valueOf) {
    long sum = 0;
    for (std::string_view rest = operand; !rest.empty();) {
        const bool minus = rest.starts_with('-');
        if (minus || rest.starts_with('+')) rest.remove_prefix(1);
        const std::size_t end = std::min(rest.find_first_of("+-"), rest.size());
        const std::string_view term = trimmed(rest.substr(0, end));
        if (term.empty())
            throw Error::badInput(quotedExcerpt(operand) + " has a sign with no number");
        const long value = term == "*" || isLabel(term) ? valueOf(upperCase(term)) : number(term);
        sum += minus ? -value : value;
        rest.remove_prefix(end);
    }
    return sum;
}

std::string quotedExcerpt(std::string_view text) {
    constexpr std::size_t maxLength = 24;
    std::u32string shown = fromUtf8(text);
    if (shown.size() > maxLength) shown = shown.substr(0, maxLength) + U"...";
    std::ranges::replace_if(
        shown, [](char32_t c) { return c < U' ' || (c >= 0x7F && c < 0xA0); }, U'\uFFFD');
    return "\"" + toUtf8(shown) + "\"";
}

}  // namespace multidrop::channel
