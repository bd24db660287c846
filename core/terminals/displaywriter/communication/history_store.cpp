#include "core/terminals/displaywriter/communication/history_store.h"

#include <algorithm>
#include <utility>

#include <array>
#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/protocol/startstop/controls.h"
#include "core/terminals/displaywriter/workstation/display_image.h"

namespace multidrop::displaywriter {
namespace {

using namespace startstop;
using namespace startstop::control;

constexpr std::size_t lastPage = 9999;

Error pagesUsedUp(const std::string& name) {
    return Error::failed(name + " has reached page 9999.");
}

}  // namespace

HistoryStore::HistoryStore(Diskette& diskette, std::string_view name)
    : diskette_(diskette),
      name_(diskette.find(name).value_or(std::string(name))),
      lock_(diskette.lock(name_)) {
    if (diskette.find(name_) != name_) {
        diskette.create(name_, "");
        return;
    }
    const std::string content = diskette.content(name_);
    Diskette::checkSize(name_, content);
    if (toUtf8(fromUtf8(content)) != content || content.find('\0') != std::string::npos) {
        throw Error::badInput(name_ + " is not UTF-8 text, so it cannot be added to.");
    }
    if (!content.empty() && content.back() != '\f') {
        pageBreak_ = content.back() == '\n' ? "\f" : "\n\f";
    }
    page_ += std::ranges::count(content + pageBreak_, '\f');
    if (page_ > lastPage) throw pagesUsedUp(name_);
    size_ = content.size();
    diskette.select(name_);
}

void HistoryStore::store(std::u32string_view codes) {
    const std::size_t room = Diskette::maxDocumentSize - size_;
    std::string text = pageBreak_;
    bool full = false;
    for (const Code code : codes) {
        if (isPageEnd(code) && ++page_ > lastPage) break;
        const std::size_t before = text.size();
        convert(code, text);
        full = text.size() > room;
        if (!full) continue;
        text.resize(before);
        break;
    }
    if (text.size() > pageBreak_.size()) {
        diskette_.append(name_, text);
        size_ += text.size();
        pageBreak_.clear();
    }
    if (full) throw Error::failed(name_ + " has reached 32 MB.");
    if (page_ > lastPage) throw pagesUsedUp(name_);
}

// Only the controls that place text or work a Mag Card machine are kept, so that the file is safe
// to read anywhere.
void HistoryStore::convert(Code code, std::string& text) {
    if (leavesLine(code)) {
        if (code == rnl || code == irt) appendUtf8(text, code);
        text += isPageEnd(code) ? '\f' : '\n';
        carrier_ = Carrier::AtMargin;
        wordLength_ = 0;
        return;
    }
    if (code == cr && carrier_ == Carrier::InLine) carrier_ = Carrier::Returned;
    if (code == wus) {
        text.append(wordLength_, '\b').append(wordLength_, '_');
        wordLength_ = 0;
    }
    if (code == sub) code = DisplayImage::substitute;
    if (code == it) code = ht;
    if (code == nbs) code = bs;
    constexpr std::array kept{ht, bs, sps, sbs, stp, sw, rpt};
    if (isControl(code) && std::ranges::find(kept, code) == kept.end()) return;

    if (std::exchange(carrier_, Carrier::InLine) == Carrier::Returned) text += '\r';
    appendUtf8(text, code);
    if (code == U' ' || code == ht) {
        wordLength_ = 0;
    } else if (!isControl(code) && wordLength_ < DisplayImage::columns) {
        ++wordLength_;
    }
}

}  // namespace multidrop::displaywriter
