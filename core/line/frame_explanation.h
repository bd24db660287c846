#pragma once

#include <string>
#include <vector>

#include "core/device/explanation.h"
#include "core/line/tap.h"

namespace multidrop {

// Has a frame's protocol take it apart, and adds what is hidden and what a fault did to it.
// Traffic that has no characters gets an empty explanation.
Explanation explain(const Traffic& traffic);

// The frame's character at `place`, as its two hex digits or ??.
std::string hexAt(const Traffic& traffic, std::size_t place);
// The text, and then the manual's section in brackets if there is one.
std::string cited(const std::string& text, const std::string& section);
// The whole explanation as plain text.
std::vector<std::string> explanationLines(const Traffic& traffic);

}  // namespace multidrop
