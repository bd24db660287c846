#include "core/storage/text_file.h"

#include "core/codes/text.h"
#include "core/media/text_lines.h"
#include "core/storage/files.h"

namespace multidrop {

std::string readTextFile(const std::string& path, std::size_t limit) {
    const std::string content = readFile(path, limit);
    std::string text;
    text.reserve(content.size());
    // A line at a time, since decoded text takes four bytes a character.
    for (TextLines lines(content); !lines.done();) {
        text += toUtf8(lines.decode(lines.take()));
        if (lines.lineEnded()) text += '\n';
    }
    return text;
}

}  // namespace multidrop
