#include "core/media/print_set.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop {

Setting printSetSetting() {
    return Setting::choice("print-set", {"full", "63"},
                           "full prints every graphic of the code page; 63 is the real drum")
        .titled("Printer", "Character set");
}

Setting paperSetting() {
    return Setting::choice("paper", {"greenbar", "plain"},
                           "the paper in the line printer, on the screen and in a PDF")
        .titled("Printer", "Paper");
}

PrintSet::PrintSet(const CodePage& page, bool drum63) {
    for (int each = 0; each < 256; ++each) {
        const auto code = static_cast<Byte>(each);
        const char32_t character = page.character(code);
        if (CodePage::isGraphic(code) && (!drum63 || character <= U'_'))
            graphics_[code] = character;
    }
}

PrintSet PrintSet::from(const Settings& settings) {
    return PrintSet(CodePage::named(settings.text("code-page")), settings.is("print-set", "63"));
}

std::size_t PrintSet::translate(ByteSpan codes, std::string& line, char substitute) const {
    // Written through a pointer, because every listed card passes here.
    const std::size_t start = line.size();
    line.resize(start + 3 * codes.size());
    char* out = line.data() + start;
    std::size_t missing = 0;
    for (const Byte code : codes) {
        const char32_t graphic = graphics_[code];
        if (graphic == 0) {
            *out++ = substitute;
            ++missing;
        } else if (graphic < 0x80) {
            *out++ = static_cast<char>(graphic);
        } else {
            out = std::ranges::copy(toUtf8(graphic), out).out;
        }
    }
    line.resize(out - line.data());
    return missing;
}

}  // namespace multidrop
