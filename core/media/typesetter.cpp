#include "core/media/typesetter.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/codes/text.h"
#include "core/media/paper.h"

namespace multidrop {
namespace {

// Adds a character to the first pass that has its column free.
void strike(std::vector<std::u32string>& passes, int column, char32_t character) {
    const auto at = static_cast<std::size_t>(column - 1);
    auto pass = std::ranges::find_if(passes, [&](const auto& line) { return line[at] == U' '; });
    if (pass == passes.end()) {
        if (passes.size() == Paper::maxPasses) return;
        pass = passes.emplace(passes.end(), PageLayout::columns, U' ');
    }
    (*pass)[at] = character;
}

}  // namespace

void Typesetter::printMarginText(Paper& paper, const std::string& text) const {
    std::string line(layout_.leftMargin - 1, ' ');
    for (const char c : text) line += c == '$' ? std::to_string(page_) : std::string(1, c);
    paper.print(line);
}

void Typesetter::beginPage(Paper& paper) {
    ++page_;
    paper.setPitch(layout_.pitch);
    line_ = std::max(layout_.firstTypingLine, layout_.header.empty() ? 1 : 3);
    if (!layout_.header.empty()) printMarginText(paper, layout_.header);
    paper.space(line_ - 1);
}

void Typesetter::endPage(Paper& paper) {
    if (std::exchange(line_, 0) == 0) return;
    if (!layout_.footer.empty()) {
        paper.space(PageLayout::lines - paper.line());
        printMarginText(paper, layout_.footer);
    }
    paper.eject();
}

std::size_t Typesetter::printLine(Paper& paper) {
    if (line_ == 0) {
        beginPage(paper);
    } else if (text_[next_] != U'\f') {
        paper.space(layout_.lineSpacing);
    }
    std::vector<std::u32string> passes;
    std::size_t struck = 0;
    char32_t last = 0;
    for (int column = layout_.leftMargin; !done() && last != U'\n' && last != U'\f';) {
        const char32_t next = text_[next_];
        const bool graphic = next >= U' ' && (next < 0x7F || next >= 0xA0);
        if (graphic && column > layout_.rightMargin) break;
        last = text_[next_++];
        if (last == U'\t') column = layout_.nextTab(column);
        if (last == U'\b') column = std::max(column - 1, 1);
        if (graphic) strike(passes, column++, last == 0xA0 ? U' ' : last);
        ++struck;
    }
    for (const std::u32string& pass : passes) paper.print(trimmedRight(toUtf8(pass)));

    line_ += layout_.lineSpacing;
    const int room = PageLayout::lines - (layout_.footer.empty() ? 0 : 2);
    const bool full = line_ > std::min(layout_.lastTypingLine, room);
    if (full && last == U'\n' && !done() && text_[next_] == U'\f') ++next_;
    if (full || last == U'\f' || done()) endPage(paper);
    return struck;
}

}  // namespace multidrop
