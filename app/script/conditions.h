#pragma once

#include "app/script/verb.h"

namespace multidrop {

// expect, wait, timeout and sleep
std::vector<Verb> conditionVerbs();
// The conditions that `expect` and `wait` take, a line each.
std::string conditionHelp();

}  // namespace multidrop
