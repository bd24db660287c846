#include "ui/workbench/playback.h"

#include "core/storage/text_file.h"

namespace multidrop {

Script Script::read(const std::string& path) {
    constexpr std::size_t maxScriptSize = std::size_t{64} << 20U;
    return {path, readText(path, maxScriptSize, {.compose = false})};
}

}  // namespace multidrop
