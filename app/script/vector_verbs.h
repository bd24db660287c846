#pragma once

#include "app/script/verb.h"

namespace multidrop {

// scene, pen, save copy and table.
std::vector<Verb> vectorVerbs();

}  // namespace multidrop
