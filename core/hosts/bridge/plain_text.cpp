#include "core/hosts/bridge/plain_text.h"

namespace multidrop::bridge {
namespace {

constexpr std::size_t tabStop = 8;

}  // namespace

void PlainText::take(Byte received, std::string& text) {
    if (escapes_.skips(received)) return;
    if (received == '\n') {
        text += '\n';
        column_ = 0;
        afterReturn_ = false;
    } else if (received == '\r') {
        afterReturn_ = true;
    } else if (received == '\t') {
        do put(' ', text);
        while (column_ % tabStop != 0);
    } else if (received == '\b' && column_ > 0 && !text.empty()) {
        text.pop_back();
        --column_;
    } else if (received >= ' ' && received <= '~') {
        put(static_cast<char>(received), text);
    } else if (received >= 0xC0 && received != 0xFF) {
        put('?', text);  // once for each UTF-8 character
    }
}

// Nothing can be overprinted, so what follows a bare return gets a line of its own.
void PlainText::put(char character, std::string& text) {
    if (afterReturn_ && column_ > 0) {
        text += '\n';
        column_ = 0;
    }
    afterReturn_ = false;
    text += character;
    ++column_;
}

}  // namespace multidrop::bridge
