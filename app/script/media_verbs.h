#pragma once

#include <vector>

#include "app/script/verb.h"

namespace multidrop {

// paper, save paper and save punch.
std::vector<Verb> mediaVerbs();

}  // namespace multidrop
