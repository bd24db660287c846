#pragma once

#include "core/device/terminal.h"

// The CDC 731 and 732 batch terminals, running their IBM 2780 emulation. Sections are those of
// its External Reference Specification.
namespace multidrop::cdc730 {

Model model731();
Model model732();

}  // namespace multidrop::cdc730
