#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/codes/bytes.h"

// The spelling of a program's lines. A mistake throws Error with its cause alone.
namespace multidrop::channel {

// The line without its comment.
std::string_view withoutComment(std::string_view line);
// Split at the commas that are not in quotes, and trimmed.
std::vector<std::string_view> splitOperands(std::string_view text);
bool isLabel(std::string_view word);

// The bytes of X'C1 C2', or nothing if the operand has another form.
std::optional<Bytes> hexOperand(std::string_view operand);
// The codes of 'IT''S', or nothing if the operand has another form.
std::optional<Bytes> textOperand(std::string_view operand);
// Numbers, labels and *, joined by + and -. `valueOf` gets each label and *, in capitals.
long evaluate(std::string_view operand, const std::function<long(const std::string&)>& valueOf);

// A piece of the user's text, made fit for a message.
std::string quoted(std::string_view text);

}  // namespace multidrop::channel
