#pragma once

#include <string>
#include <string_view>

// The last place for a host's output that would otherwise be lost: a new file in the folder
// "rescued", among the user's data. Each returns the file's path, or throws Error.
namespace multidrop {

class Paper;
class Stacker;

// As text.
std::string rescue(const Paper& paper, std::string_view stem);
// As a binary deck, which needs no code page.
std::string rescue(const Stacker& stacker, std::string_view stem);

}  // namespace multidrop
