#pragma once

#include "app/commands/command.h"

namespace multidrop {

Command receiveCommand();

}  // namespace multidrop
