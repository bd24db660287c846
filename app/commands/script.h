#pragma once

#include "app/commands/command.h"

namespace multidrop {

Command scriptCommand();

}  // namespace multidrop
