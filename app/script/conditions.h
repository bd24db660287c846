#pragma once

#include "app/script/verb.h"

namespace multidrop {

// expect, wait, timeout and sleep
std::vector<Verb> conditionVerbs();

}  // namespace multidrop
