#pragma once

#include "app/script/verb.h"

namespace multidrop {

// type, key, hold, press, do, load and lamps
std::vector<Verb> operatorVerbs();

}  // namespace multidrop
