#pragma once

#include <memory>

#include "core/device/clock.h"
#include "core/device/host.h"
#include "core/line/wire.h"

namespace multidrop {

// Runs each job as one call on `wire`: the job's cards are all of the call's input, and its output
// is whatever comes back before the far end hangs up. A job gets ten minutes and 64 MB of output.
std::unique_ptr<JobRunner> makeCallRunner(std::unique_ptr<Wire> wire, Clock& clock);

}  // namespace multidrop
