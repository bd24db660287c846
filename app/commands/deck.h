#pragma once

#include "app/commands/command.h"

namespace multidrop {

Command deckCommand();

}  // namespace multidrop
