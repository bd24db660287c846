#pragma once

#include "app/commands/command.h"

namespace multidrop {

Command hostCommand();

}  // namespace multidrop
