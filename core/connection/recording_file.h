#pragma once

#include <string>

#include "core/line/recording.h"

namespace multidrop {

// Reads a file that --record wrote. Throws Error.
Recording readRecording(const std::string& path);

// Throws Error unless the file is new or a recording: added to anything else, a run could not be
// replayed.
void checkRecordingAppendable(const std::string& path);

}  // namespace multidrop
