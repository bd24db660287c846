#include "core/terminals/displaywriter/link/async_trace.h"

#include "core/codes/text.h"

namespace multidrop::displaywriter {
namespace {

constexpr int itemWidth = 3;

}  // namespace

std::string traceItem(const startstop::LineCode::Character& character) {
    return character.letter != 0 ? std::string{character.letter, ' ', ' '}
                                 : toHex(character.onLine) + " ";
}

void AsyncTrace::beginItem(Origin origin, std::u32string& text) {
    const bool turned = origin_ != origin;
    if (turned || column_ + itemWidth > format_.rightMargin - format_.leftMargin + 1) {
        if (origin_) text += control::nl;
        text += !turned ? U"   " : (origin == Origin::Sent ? U"S  " : U"R  ");
        origin_ = origin;
        column_ = itemWidth;
    }
    column_ += itemWidth;
}

std::u32string AsyncTrace::characters(Origin origin, ByteSpan bytes,
                                      const startstop::LineCode& code, bool suppressed) {
    std::u32string text;
    for (const Byte byte : bytes) {
        const auto character = code.inspect(byte);
        if (origin == Origin::Received && character.badParity) {
            text += status(StatusCode::ParityError, character.withoutParity);
            continue;
        }
        beginItem(origin, text);
        text += suppressed && origin == Origin::Sent ? std::u32string{control::sub, U' ', U' '}
                                                     : fromUtf8(traceItem(character));
    }
    return text;
}

std::u32string AsyncTrace::status(StatusCode code, std::optional<Byte> detail) {
    std::u32string text;
    beginItem(Origin::Received, text);
    text += fromUtf8(toHex(static_cast<Byte>(code))) + control::wus + U' ';
    if (detail) {
        beginItem(Origin::Received, text);
        text += fromUtf8(toHex(*detail)) + U' ';
    }
    return text;
}

}  // namespace multidrop::displaywriter
