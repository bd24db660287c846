#include "core/terminals/ibm2250/program_file.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/text_lines.h"

namespace multidrop::ibm2250 {
namespace {

// An order's first byte is the asterisk of a comment, so an image could pass for text.
bool isImage(ByteSpan content) {
    const auto isOrder = [](Byte code) { return !channel::orderRule(code).mnemonic.empty(); };
    return content.size() > 1 && content[0] == channel::setMode && isOrder(content[1]) &&
           (content[1] < ' ' || content[1] > '~') && std::ranges::count(content, 0) > 0;
}

// The length of the terminal's colour code that the text starts with, if any.
std::size_t colourCode(std::u32string_view text) {
    if (!text.starts_with(U"\x1B[")) return 0;
    const std::size_t last = text.find_first_not_of(U"0123456789;", 2);
    return last < text.size() && (text[last] == U'm' || text[last] == U'K') ? last + 1 : 0;
}

// Undoes what web pages, word processors and terminals do to a line. The 2250 has none of these
// characters, so no program that means them is changed.
void appendPlain(std::string& text, std::u32string_view line) {
    constexpr std::u32string_view fancy = U"\u00A0\u2002\u2003\u2009\u202F\f‘’“”–−";
    constexpr std::string_view plain = "      ''\"\"--";
    bool inQuotes = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (const std::size_t length = colourCode(line.substr(i))) {
            i += length - 1;
        } else if (const std::size_t at = fancy.find(line[i]); at != std::u32string_view::npos) {
            // Between straight quotes a curly one is an apostrophe, which is written twice.
            text.append(inQuotes && plain[at] == '\'' ? 2 : 1, plain[at]);
        } else {
            if (line[i] == U'\'') inQuotes = !inQuotes;
            appendUtf8(text, line[i]);
        }
    }
    text += '\n';
}

// Fixed-width records are padded with nulls.
std::string_view withoutPadding(std::string_view line) {
    return line.substr(0, line.find_last_not_of('\0') + 1);
}

}  // namespace

channel::Program readImage(const InputFile& file) {
    const ByteSpan content = file.bytes();
    if (content.empty()) throw Error::inFile(file.name(), 0, "it is empty");
    if (content.size() > channel::bufferSize) {
        throw Error::inFile(
            file.name(), 0,
            "it has " + counted(content.size(), "byte") + ", and the buffer holds 32768");
    }
    return {.segments = {{0, Bytes(content.begin(), content.end())}}};
}

void checkIsText(const InputFile& file) {
    const std::string notText = "it is not text; the name of a buffer image ends in .bin";
    if (isImage(file.bytes())) throw Error::inFile(file.name(), 0, notText);
    TextLines lines(file.text());
    while (const auto line = lines.next()) {
        if (withoutPadding(*line).find('\0') != std::string_view::npos)
            throw Error::inFile(file.name(), lines.number(), notText);
    }
}

std::string plainText(std::string_view source) {
    std::string text;
    TextLines lines(source);
    while (const auto line = lines.next()) appendPlain(text, fromUtf8(withoutPadding(*line)));
    return text;
}

}  // namespace multidrop::ibm2250
