#pragma once

#include "app/commands/command.h"

namespace multidrop {

// `multidrop` alone.
Command workbenchCommand();
Command openCommand();

}  // namespace multidrop
