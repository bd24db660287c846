#include "core/hosts/polling/data_adapter.h"

#include <algorithm>

namespace multidrop::polling {

using namespace polled;

namespace {

// Several times the longest message. What follows is thrown away, which spoils the response.
constexpr std::size_t maxReceived = 4096;
// After noise, a line that has been silent for this long has finished.
constexpr Duration quietTime = 250ms;

// Takes one good response off the front.
std::optional<Reply> takeReply(std::span<const Character>& heard) {
    using Kind = Reply::Kind;
    const Character first = heard.front();
    if (first.is(ack) || first.is(nak) || first.is(eot)) {
        heard = heard.subspan(1);
        return Reply{first.is(ack) ? Kind::Ack : first.is(nak) ? Kind::Nak : Kind::Eot};
    }
    if (!first.is(stx)) return std::nullopt;
    Text text;
    std::size_t end = 1;
    for (; end < heard.size() && !heard[end].is(etx); ++end) {
        if (heard[end].damaged) return std::nullopt;
        text += heard[end].code;
    }
    if (text.empty() || end + 1 >= heard.size() || !heard[end + 1].is(lrcOf(text))) {
        return std::nullopt;
    }
    heard = heard.subspan(end + 2);
    return Reply{Kind::Message, text.front(), text.substr(1)};
}

bool inMidBlock(std::span<const Character> heard) {
    const auto isEtx = [](Character character) { return character.is(etx); };
    return heard.front().is(stx) && std::ranges::none_of(heard.first(heard.size() - 1), isEtx);
}

}  // namespace

DataAdapter::DataAdapter(const HostContext& context, int bitsPerSecond, Handler late)
    : clock_(context.clock),
      port_(context.settings, context.line, bitsPerSecond),
      timer_(context.clock),
      late_(std::move(late)) {}

void DataAdapter::exchange(TextView characters, Duration timeout, Handler done) {
    done_ = std::move(done);
    state_ = State::Transmitting;
    timer_.stop();
    queued_ += characters;
    // An unpaced line drains long before a terminal at its own pace has taken the text.
    timeout_ = timeout;
    if (timeout >= lineTimeout) timeout_ += characterTime(1200) * std::ssize(queued_);
    sentAt_ = clock_.now();
    port_.send(std::exchange(queued_, {}));
}

void DataAdapter::pause(Duration time, std::function<void()> done) {
    if (!queued_.empty()) port_.send(std::exchange(queued_, {}));
    done_ = [then = std::move(done)](const Reply& /*reply*/) { then(); };
    state_ = State::Pausing;
    timer_.start(time, [this] { timedOut(); });
}

void DataAdapter::lineChanged(LineEvent event) {
    port_.lineChanged(event);
    if (event == LineEvent::Drained && state_ == State::Transmitting) {
        state_ = State::Reading;
        sentAt_ = clock_.now();
        timer_.start(timeout_, [this] { timedOut(); });
    } else if (event == LineEvent::Disconnected) {
        state_ = State::Idle;
        timer_.stop();
        queued_.clear();
        received_.clear();
    }
}

void DataAdapter::receive(ByteSpan characters) {
    if (state_ == State::Idle || characters.empty()) return;
    if (state_ == State::Transmitting) state_ = State::Reading;
    if (received_.empty()) responseTime_ = clock_.now() - sentAt_;
    for (const Byte received : characters) {
        const Character character = port_.take(received);
        if (received_.size() < maxReceived) received_.push_back(character);
    }
    std::span<const Character> rest = received_;
    const auto reply = takeReply(rest);
    if (state_ == State::Reading && reply && rest.empty()) return finish(*reply);
    timer_.start(inMidBlock(received_) ? lineTimeout : quietTime, [this] { timedOut(); });
}

// Of several good responses, only the last can belong to this read.
void DataAdapter::timedOut() {
    std::vector<Reply> replies;
    std::span<const Character> rest = received_;
    while (!rest.empty()) {
        auto reply = takeReply(rest);
        if (!reply) break;
        replies.push_back(std::move(*reply));
    }
    Reply own;
    if (!rest.empty()) {
        // A spoilt message can begin with what looks like a response.
        own.kind = received_.size() == 1 ? Reply::Kind::Noise : Reply::Kind::DataCheck;
        replies.clear();
    } else if (!replies.empty() && state_ == State::Reading) {
        own = std::move(replies.back());
        replies.pop_back();
    }
    for (const Reply& reply : replies) late_(reply);
    finish(own);
}

void DataAdapter::finish(const Reply& reply) {
    timer_.stop();
    received_.clear();
    state_ = State::Idle;
    std::exchange(done_, {})(reply);
}

}  // namespace multidrop::polling
