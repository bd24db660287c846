#pragma once

#include "app/script/verb.h"

namespace multidrop {

// save document
std::vector<Verb> documentVerbs();

}  // namespace multidrop
