#pragma once

#include "app/commands/command.h"

namespace multidrop {

Command submitCommand();

}  // namespace multidrop
