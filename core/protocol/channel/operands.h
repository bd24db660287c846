#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/codes/bytes.h"

// Parses the lines of a buffer program. A mistake throws Error with its cause alone.
namespace multidrop::channel {

// The line without its comment.
std::string_view withoutComment(std::string_view line);
// Splits operands at the commas that are not in quotes, and trims each.
std::vector<std::string_view> splitOperands(std::string_view text);
bool isLabel(std::string_view word);

// The bytes of X'C1 C2', or nothing if the operand has another form.
std::optional<Bytes> hexOperand(std::string_view operand);
// The codes of 'IT''S', or nothing if the operand has another form.
std::optional<Bytes> textOperand(std::string_view operand);
// Evaluates numbers, labels and *, joined by + and -. `valueOf` gets * and labels in capitals.
long evaluate(std::string_view operand, const std::function<long(const std::string&)>& valueOf);

// The user's text for a message: in quotes, shortened, and without control characters.
std::string quotedExcerpt(std::string_view text);

}  // namespace multidrop::channel
