#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Text is UTF-8 in a std::string, or UTF-32 where characters must be counted as columns.
namespace multidrop {

// What stands for bytes that are not a character.
inline constexpr char32_t notACharacter = 0xFFFD;

void appendUtf8(std::string& text, char32_t character);
std::string toUtf8(char32_t character);
std::string toUtf8(std::u32string_view text);
// A malformed sequence becomes notACharacter.
std::u32string fromUtf8(std::string_view text);

std::string_view trimmed(std::string_view text);
std::string_view trimmedRight(std::string_view text);
// Changes ASCII and Latin-1 letters.
char32_t upperCase(char32_t character);
// Changes ASCII letters only.
std::string upperCase(std::string_view text);
// Turns a word processor's curly quotes, dashes and ellipses back into what a typewriter has.
std::u32string withPlainPunctuation(std::u32string_view text);
// Returns the first word, and takes it off the front of `text` with the one blank that follows it.
std::string_view takeWord(std::string_view& text);
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(std::span<const std::string> items, std::string_view separator = ", ");
// The whole text as a number, or nothing.
std::optional<long> toInteger(std::string_view text);
std::optional<double> toNumber(std::string_view text);
// A count with its noun: "1 card", "2 cards".
std::string counted(std::size_t count, std::string_view noun);
// A word as a POSIX shell needs it, in quotes unless it is plain.
std::string shellWord(std::string_view word);

// How a script names a legend: "Erase dply" is ERASE-DPLY.
std::string legendName(std::string_view legend);

}  // namespace multidrop
