#include "core/line/tap.h"

#include <utility>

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
    endOtherFrame(direction);
    Frame& frame = frameOf(direction);
    const Duration now = clock_.now();
    for (const Byte character : characters) {
        if (frame.characters.empty()) {
            frame.began = now;
            newest_ = direction;
        }
        frame.characters.push_back(character);
        const bool ends = decoder_->take(direction, character);
        if (ends && losing_ == direction) losing_.reset();
        if (ends || frame.characters.size() == longestFrame) end(direction);
    }
    if (!frame.characters.empty() || losing_) silence_.start(1s, [this] { flush(); });
}

void Tap::event(Traffic::What what, Direction direction, std::string words,
                Description::Kind kind) {
    if (!decoder_) return;
    // A note leaves the frame whole, so that the decoder can still say what is wrong with it.
    if (what != Traffic::What::Note) flush();
    if (what == Traffic::What::Connect) {
        decoder_ = makeDecoder_();
        recovery_ = {};
    }
    traffic({what, clock_.now(), direction, std::move(words), kind});
}

void Tap::noteFault(Direction direction, const std::string& words) {
    event(Traffic::What::Note, direction, "fault: " + words, Description::Kind::Error);
    recovery_.expectSilence(clock_.now());
}

void Tap::flush() {
    losing_.reset();
    announce(opposite(newest_));
    announce(newest_);
}

void Tap::endOtherFrame(Direction direction) {
    if (decoder_->overlap() == Overlap::None) announce(opposite(direction));
}

Role Tap::roleOf(Direction direction, Byte character) const {
    return decoder_ ? decoder_->roleOf(direction, character) : Role::Other;
}

void Tap::spoil(Direction direction, Byte sent, Byte flipped) {
    Frame& frame = frameOf(direction);
    frame.damage = {.flipped = flipped,
                    .place = static_cast<std::uint16_t>(frame.characters.size())};
    const Byte arrived = sent ^ flipped;
    characters(direction, ByteSpan(&arrived, 1));
}

void Tap::lose(Direction direction, Byte sent) {
    Damage& damage = frameOf(direction).damage;
    if (!std::exchange(losing_, direction)) damage.reply = roleOf(direction, sent) == Role::Reply;
    damage.lost = true;
    characters(direction, ByteSpan(&sent, 1));
}

// A reply may have been drawn by an unfinished frame, so a replay must have that frame first.
void Tap::end(Direction direction) {
    if (direction == newest_ && decoder_->overlap() != Overlap::Any) announce(opposite(direction));
    announce(direction);
}

void Tap::announce(Direction direction) {
    Frame& frame = frameOf(direction);
    if (frame.characters.empty()) return;
    if (frameOf(opposite(direction)).characters.empty() && !losing_) silence_.stop();
    Description description = decoder_->describe(direction, frame.characters);
    std::string hex = toHex(frame.characters);
    std::size_t secrets = 0;
    for (const auto& [first, count] : description.secret) {
        for (std::size_t i = first; i < frame.characters.size() && i - first < count; ++i) {
            secrets += hex[3 * i] == '?' ? 0 : 1;
            hex.replace(3 * i, 2, "??");
        }
    }
    frame.characters.clear();
    const Damage damage = std::exchange(frame.damage, {});
    if (damage.lost) description.words.insert(0, "lost: ");
    if (damage.lost || damage.flipped != 0) description.kind = Description::Kind::Error;
    Traffic ended{.time = frame.began,
                  .direction = direction,
                  .words = std::move(description.words),
                  .kind = description.kind,
                  .hex = std::move(hex),
                  .secrets = secrets,
                  .explainer = std::move(description.explainer),
                  .damage = damage,
                  .stepped = stepped_};
    const std::optional<Traffic> silence = recovery_.take(ended, last_, clock_.now());
    last_ = std::move(ended);
    if (silence) traffic(*silence);
    traffic(last_);
}

}  // namespace multidrop
