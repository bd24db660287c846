#pragma once

#include "app/commands/command.h"

namespace multidrop {

Command printCommand();

}  // namespace multidrop
