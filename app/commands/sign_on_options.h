#pragma once

#include <optional>

#include "app/commands/command.h"
#include "core/device/station.h"

namespace multidrop {

// The fields of the sign-on action that --remote, --password-file and --signon give; nothing if
// there is to be no sign-on. It may ask for passwords. Throws Error.
std::optional<Settings> signOnFields(const Arguments& arguments, const Action& signOn);

}  // namespace multidrop
