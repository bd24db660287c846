#pragma once

#include "app/commands/command.h"

namespace multidrop {

Command listCommand();

}  // namespace multidrop
