#pragma once

#include "app/script/verb.h"

namespace multidrop {

// screen, cursor, hint and screenshot
std::vector<Verb> screenVerbs();

}  // namespace multidrop
