#pragma once

#include "app/script/verb.h"

namespace multidrop {

// type, key, hold, press, do, load, lamps and tour
std::vector<Verb> operatorVerbs();

}  // namespace multidrop
