#pragma once

#include <string>
#include <string_view>

// A hint, or the reason for a keyboard's lock, marks each PC key that it names, as Key::pc spells
// it: "press RESET (‹Esc›)". The user may have remapped that key, and a window then names the new.
namespace multidrop {

inline constexpr std::string_view keyMarkStart = "‹";
inline constexpr std::string_view keyMarkEnd = "›";

// The text as it reads with no key remapped: "press RESET (Esc)".
std::string withoutKeyMarks(std::string text);

}  // namespace multidrop
