#include "core/device/key_marks.h"

namespace multidrop {

std::string withoutKeyMarks(std::string text) {
    for (const std::string_view mark : {keyMarkStart, keyMarkEnd}) {
        for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at))
            text.erase(at, mark.size());
    }
    return text;
}

}  // namespace multidrop
