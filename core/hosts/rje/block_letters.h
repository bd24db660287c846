#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace multidrop::rje {

// Seven lines in which each letter or digit is drawn with itself, ten columns wide and
// two apart.
std::vector<std::string> blockLetters(std::string_view text);

}  // namespace multidrop::rje
