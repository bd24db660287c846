#pragma once

#include "core/device/text_screen.h"

class QIODevice;

namespace multidrop {

// Writes the screen in its own letters, with its text laid invisibly over them to search and copy.
void writeTextSvg(const TextScreen& screen, QIODevice& device);

}  // namespace multidrop
