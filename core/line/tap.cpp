#include "core/line/tap.h"

namespace multidrop {
namespace {

constexpr std::size_t longestFrame = 4096;

}  // namespace

void Tap::setDecoder(std::function<std::unique_ptr<Decoder>()> make) {
    flush();
    makeDecoder_ = std::move(make);
    decoder_ = makeDecoder_();
}

void Tap::characters(Direction direction, ByteSpan characters) {
    if (!decoder_ || characters.empty()) return;
    if (direction != direction_) flush();
    direction_ = direction;
    const Duration now = clock_.now();
    for (const Byte character : characters) {
        if (frame_.empty()) began_ = now;
        frame_.push_back(character);
        if (decoder_->take(direction, character) || frame_.size() == longestFrame) flush();
    }
    if (!frame_.empty()) silence_.start(1s, [this] { flush(); });
}

void Tap::event(Traffic::What what, Direction direction, std::string words,
                Description::Kind kind) {
    if (!decoder_) return;
    // A note leaves the frame whole, so that the decoder can still say what is wrong with it.
    if (what != Traffic::What::Note) flush();
    if (what == Traffic::What::Connect) decoder_ = makeDecoder_();
    traffic({what, clock_.now(), direction, std::move(words), kind});
}

void Tap::flush() {
    if (frame_.empty()) return;
    silence_.stop();
    Description description = decoder_->describe(direction_, frame_);
    std::string hex = toHex(frame_);
    std::size_t secrets = 0;
    for (const auto& [first, count] : description.secret) {
        for (std::size_t i = first; i < frame_.size() && i - first < count; ++i) {
            secrets += hex[3 * i] == '?' ? 0 : 1;
            hex.replace(3 * i, 2, "??");
        }
    }
    frame_.clear();
    traffic({Traffic::What::Characters, began_, direction_, std::move(description.words),
             description.kind, std::move(hex), secrets});
}

}  // namespace multidrop
