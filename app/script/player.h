#pragma once

#include "ui/workbench/playback.h"

namespace multidrop {

// The Play of windows and exhibits. What its verbs answer is thrown away.
std::unique_ptr<Playback> playScript(Script script, Session& session, Station& station,
                                     Playback::Tempo tempo);

}  // namespace multidrop
