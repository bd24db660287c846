#pragma once

#include <memory>
#include <string>

#include "core/device/host.h"

namespace multidrop {

// Runs the user's command through the system's shell, with a job's cards as its standard input
// and nowhere else. A job gets ten minutes and 64 MB of output.
std::unique_ptr<JobRunner> makeProcessRunner(const std::string& command, Clock& clock);

}  // namespace multidrop
