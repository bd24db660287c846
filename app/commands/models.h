#pragma once

#include "app/commands/command.h"

namespace multidrop {

Command modelsCommand();

}  // namespace multidrop
