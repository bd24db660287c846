#include "core/codes/text.h"

#include <utf8cpp/utf8.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>

namespace multidrop {
namespace {

constexpr std::string_view blanks = " \t\r\n";

template <typename Number>
std::optional<Number> parse(std::string_view text) {
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    return value;
}

}  // namespace

void appendUtf8(std::string& text, char32_t character) {
    utf8::unchecked::append(character, std::back_inserter(text));
}

std::string toUtf8(char32_t character) {
    std::string text;
    appendUtf8(text, character);
    return text;
}

std::string toUtf8(std::u32string_view text) {
    std::string result;
    result.reserve(text.size());
    for (const char32_t character : text) appendUtf8(result, character);
    return result;
}

std::u32string fromUtf8(std::string_view text) {
    std::u32string result;
    result.reserve(text.size());
    if (utf8::is_valid(text.begin(), text.end())) {
        utf8::unchecked::utf8to32(text.begin(), text.end(), std::back_inserter(result));
        return result;
    }
    std::string mended;
    utf8::unchecked::replace_invalid(text.begin(), text.end(), std::back_inserter(mended));
    utf8::unchecked::utf8to32(mended.begin(), mended.end(), std::back_inserter(result));
    return result;
}

std::string_view trimmedRight(std::string_view text) {
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return trimmedRight(text);
}

char32_t upperCase(char32_t character) {
    const bool latin1 = character >= U'à' && character <= U'þ' && character != U'÷';
    return (character >= U'a' && character <= U'z') || latin1 ? character - 0x20 : character;
}

std::string upperCase(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 0x20);
    }
    return result;
}

std::u32string withPlainPunctuation(std::u32string_view text) {
    constexpr std::u32string_view typeset = U"‘’‚‛′“”„‟″‐‑‒–—―−…";
    constexpr std::u32string_view typed = U"'''''\"\"\"\"\"-------.";
    std::u32string plain;
    plain.reserve(text.size());
    for (const char32_t character : text) {
        const std::size_t at =
            character < 0x2000 ? std::u32string_view::npos : typeset.find(character);
        plain += at < typed.size() ? typed[at] : character;
        if (character == U'…') plain += U"..";
    }
    return plain;
}

std::string_view takeWord(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    const std::string_view word = text.substr(0, text.find_first_of(blanks));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    return word;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> items;
    for (;;) {
        const std::size_t end = text.find(separator);
        items.push_back(text.substr(0, end));
        if (end == std::string_view::npos) return items;
        text.remove_prefix(end + 1);
    }
}

std::string join(std::span<const std::string> items, std::string_view separator) {
    std::string text;
    for (const std::string& item : items) {
        if (&item != items.data()) text += separator;
        text += item;
    }
    return text;
}

std::optional<long> toInteger(std::string_view text) {
    return parse<long>(text);
}

std::optional<double> toNumber(std::string_view text) {
    const auto number = parse<double>(text);
    return number && std::isfinite(*number) ? number : std::nullopt;
}

std::string counted(std::size_t count, std::string_view noun) {
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string shellWord(std::string_view word) {
    const auto plain = [](char c) {
        return (c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') ||
               std::string_view("-_./:=,+@%").find(c) != std::string_view::npos;
    };
    if (!word.empty() && std::ranges::all_of(word, plain)) return std::string(word);
    std::string quoted = "'";
    for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return quoted + "'";
}

std::string legendName(std::string_view legend) {
    std::string name = upperCase(legend);
    std::replace_if(
        name.begin(), name.end(), [](char c) { return c == ' ' || c == '\n'; }, '-');
    return name;
}

}  // namespace multidrop
