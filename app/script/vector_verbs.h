#pragma once

#include "app/script/verb.h"

namespace multidrop {

class VectorScreen;

// What `scene` answers.
std::vector<std::string> sceneLines(const VectorScreen& screen);

// scene, pen, save copy and table.
std::vector<Verb> vectorVerbs();

}  // namespace multidrop
