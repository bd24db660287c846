#include "core/media/marked_text.h"

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/text_lines.h"

namespace multidrop {
namespace {

void checkMark(std::string_view line, const FormatMark& mark) {
    if (takeWord(line) != mark.word) {
        throw Error::badInput("it is not a " + std::string(mark.noun) + ", which starts '" +
                              std::string(trimmed(mark.firstLine())) + "'");
    }
    if (toInteger(trimmed(line)) != mark.version) {
        throw Error::badInput("its format is version " + std::string(trimmed(line).substr(0, 20)) +
                              ", and this program reads version " + std::to_string(mark.version));
    }
}

}  // namespace

void parseMarkedText(std::string_view file, std::string_view text, const FormatMark& mark,
                     const std::function<void(std::string_view line, std::size_t number)>& take) {
    bool marked = false;
    TextLines lines(text);
    while (const auto whole = lines.next(file)) {
        const std::string_view line = trimmed(*whole);
        if (line.empty()) continue;
        try {
            if (marked || line.starts_with('#')) {
                take(line, lines.number());
            } else {
                checkMark(line, mark);
                marked = true;
            }
        } catch (const Error& error) {
            throw Error::inFile(file, lines.number(), error.what());
        }
    }
    if (!marked)
        throw Error::inFile(file, 0, "it is empty, so it is not a " + std::string(mark.noun));
}

}  // namespace multidrop
