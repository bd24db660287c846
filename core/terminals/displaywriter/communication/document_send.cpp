#include "core/terminals/displaywriter/communication/document_send.h"

#include <algorithm>

#include "core/device/error.h"
#include "core/terminals/displaywriter/communication/send_conversions.h"

namespace multidrop::displaywriter {

DocumentSend::DocumentSend(std::string name, std::u32string text, const SendRange& range)
    : name_(std::move(name)), text_(std::move(text)), throughPage_(range.throughPage) {
    const long page = std::max(range.fromPage, 1L);
    if (throughPage_ != 0 && throughPage_ < page) {
        throw Error::badInput("Send Through Page is before Send From Page.");
    }
    while (next_.offset < text_.size() && next_.page < page) step(next_);
    if (next_.offset == text_.size()) {
        throw Error::badInput(text_.empty() ? name_ + " is empty."
                                            : name_ + " has no page " + std::to_string(page) + ".");
    }
    while (next_.offset < text_.size() && next_.page == page && next_.line < range.fromLine) {
        step(next_);
    }
    if (next_.offset == text_.size() || next_.page != page) {
        throw Error::badInput("Page " + std::to_string(page) + " has no line " +
                              std::to_string(range.fromLine) + ".");
    }
    Place end = sent_ = next_;
    while (end.offset < text_.size() && (throughPage_ == 0 || end.page <= throughPage_)) step(end);
    end_ = end.offset;
}

void DocumentSend::step(Place& place) const {
    const char32_t character = text_[place.offset++];
    if (character == U'\n') ++place.line;
    if (character == U'\f') place = {place.offset, place.page + 1, 1};
}

startstop::Code DocumentSend::take() {
    const char32_t character = text_[next_.offset];
    step(next_);
    if (character == U'\n') return startstop::control::nl;
    if (character == insertedIndex) return startstop::control::lf;
    // History Store writes a required return as its own code and then LF.
    const bool required =
        character == startstop::control::rnl || character == startstop::control::irt;
    if (required && !done() && text_[next_.offset] == U'\n') step(next_);
    // A document's text never works the line.
    const bool signal = startstop::isLineSignal(character) || character == startstop::control::eot;
    return signal ? U'\uFFFD' : character;
}

}  // namespace multidrop::displaywriter
