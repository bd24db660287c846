#pragma once

#include <memory>
#include <string>

#include "core/connection/child_program.h"
#include "core/device/clock.h"
#include "core/line/wire.h"

namespace multidrop {

// Each call runs `command` anew, and lasts until it exits. Hanging up ends all that it started.
// The command must be the user's own: never pass text from a recording, a host or a file's data.
std::unique_ptr<Wire> makeExecWire(const std::string& command, const Attachment& attachment,
                                   Clock& clock);

}  // namespace multidrop
