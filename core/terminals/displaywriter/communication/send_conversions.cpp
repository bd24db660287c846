#include "core/terminals/displaywriter/communication/send_conversions.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/protocol/startstop/controls.h"

namespace multidrop::displaywriter {
namespace {

using namespace startstop;

std::u32string withUnderscores(std::u32string_view text) {
    std::u32string converted;
    std::size_t wordLength = 0;
    for (const Code code : text) {
        if (code == control::wus) {
            converted.append(wordLength, control::bs).append(wordLength, U'_');
        } else {
            converted += code;
        }
        const bool inWord = code != U' ' && !isControl(code);
        wordLength = inWord ? std::min<std::size_t>(wordLength + 1, PageLayout::columns) : 0;
    }
    return converted;
}

// Follows the carrier of a remote station that has the same margins and line spacing, since those
// are not sent.
class PageMaker {
public:
    explicit PageMaker(const PageLayout& format) : format_(format) {}

    std::u32string pagesOf(std::u32string_view text) {
        for (std::size_t i = 0; i < text.size(); ++i) {
            const Code code = text[i];
            if (line_ != 0 && !isControl(code) && column_ > format_.rightMargin) foldLine();
            if (line_ == 0) beginPage();
            if (code == control::ff) {
                turnPage();
                continue;
            }
            put(code);
            if (code != U'\n' || !pageIsFull() || i + 1 == text.size()) continue;
            turnPage();
            if (text[i + 1] == control::ff) ++i;
        }
        if (line_ != 0) addFooter();
        return std::move(pages_);
    }

private:
    void put(Code code) {
        pages_ += code;
        inLine_ = true;
        if (code == U'\n' || code == control::nl) nextLine();
        if (code == control::ht) column_ = format_.nextTab(column_);
        if (code == control::bs) column_ = std::max(column_ - 1, 1);
        if (!isControl(code)) ++column_;
    }

    void nextLine() {
        line_ += format_.lineSpacing;
        column_ = format_.leftMargin;
        inLine_ = false;
    }

    void foldLine() {
        nextLine();
        if (!pageIsFull()) return;
        pages_ += control::nl;
        turnPage();
    }

    bool pageIsFull() const {
        const int room = PageLayout::lines - (format_.footer.empty() ? 0 : 2);
        return line_ > std::min(format_.lastTypingLine, room);
    }

    void addMarginText(const std::string& text) {
        for (const Code code : fromUtf8(text)) {
            pages_ += code == U'$' ? fromUtf8(std::to_string(page_)) : std::u32string{code};
        }
        put(control::nl);
    }

    void indexTo(int line) {
        for (; line_ < line; ++line_) pages_ += insertedIndex;
    }

    void beginPage() {
        // Figure 9 can name no later page.
        constexpr int maxPages = 9999;
        if (++page_ > maxPages)
            throw Error::failed("In this format the document passes page 9999.");
        line_ = 1;
        column_ = format_.leftMargin;
        inLine_ = false;
        if (!format_.header.empty()) addMarginText(format_.header);
        indexTo(std::max(format_.firstTypingLine, format_.header.empty() ? 1 : 3));
    }

    void addFooter() {
        if (format_.footer.empty()) return;
        if (inLine_) put(control::nl);
        indexTo(PageLayout::lines);
        addMarginText(format_.footer);
    }

    void turnPage() {
        addFooter();
        pages_ += control::ff;
        line_ = 0;
    }

    const PageLayout& format_;
    std::u32string pages_;
    int page_ = 0;
    int line_ = 0;  // 0 between pages
    int column_ = 1;
    bool inLine_ = false;
};

}  // namespace

std::u32string convertedForSending(std::u32string_view document, const PageLayout& format) {
    std::u32string text = withPlainPunctuation(document);
    if (text.find(control::wus) != std::u32string::npos) text = withUnderscores(text);
    if (format.header.empty() && format.footer.empty() && format.firstTypingLine == 1) return text;
    return PageMaker(format).pagesOf(text);
}

}  // namespace multidrop::displaywriter
