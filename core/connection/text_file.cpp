#include "core/connection/text_file.h"

#include "core/codes/text.h"
#include "core/connection/files.h"
#include "core/media/text_lines.h"

namespace multidrop {

std::string readTextFile(const std::string& path, std::size_t limit) {
    return toUtf8(decodeText(readFile(path, limit)));
}

}  // namespace multidrop
