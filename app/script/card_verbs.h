#pragma once

#include "app/script/verb.h"

namespace multidrop {

// The verbs that change the cards in a hopper.
std::vector<Verb> cardVerbs();

}  // namespace multidrop
