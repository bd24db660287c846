#include "core/hosts/polling/channel.h"

namespace multidrop::polling {

using namespace polled;

namespace {

constexpr int mostNaks = 3;

Text addressing(char first, Address address, Command command) {
    return {first, address.control, address.device, static_cast<char>(command)};
}

Channel::Outcome failure(const Reply& reply, Channel::Outcome ifNak, Channel::Outcome ifEot) {
    switch (reply.kind) {
    case Reply::Kind::Silence: return Channel::Outcome::NoResponse;
    case Reply::Kind::Nak: return ifNak;
    case Reply::Kind::Eot: return ifEot;
    default: return Channel::Outcome::InvalidResponse;
    }
}

}  // namespace

void Channel::fetch(Address address, Command command, Duration timeout, DataAdapter::Handler done) {
    const DataAdapter::Handler checked = [this, address,
                                          then = std::move(done)](const Reply& reply) {
        const bool own = address.device == generalAddress || reply.device == address.device;
        if (reply.kind != Reply::Kind::Message || own) return then(reply);
        late_(reply);
        then({Reply::Kind::Noise});
    };
    adapter_.exchange(addressing(command == Command::Poll ? eot : soh, address, command), timeout,
                      [this, checked](const Reply& reply) { fetched(reply, 0, checked); });
}

// An SD 1110 gives a message to one poll only, so a NAK that draws nothing is sent again too.
void Channel::fetched(const Reply& reply, int naks, const DataAdapter::Handler& done) {
    const bool again =
        naks > 0 ? reply.kind != Reply::Kind::Message : reply.kind == Reply::Kind::DataCheck;
    if (!again) return done(reply);
    if (naks == mostNaks) return done({Reply::Kind::DataCheck});
    adapter_.exchange(Text{nak}, DataAdapter::lineTimeout,
                      [this, naks, done](const Reply& next) { fetched(next, naks + 1, done); });
}

void Channel::write(Address address, Command command, Text text, Ending ending, Written done) {
    auto written = [this, ending, then = std::move(done)](Outcome outcome) {
        end(outcome == Outcome::Done ? ending : Ending::Eot);
        then(outcome);
    };
    auto selected = [this, text = std::move(text), written](const Reply& reply) {
        if (reply.kind == Reply::Kind::Message) late_(reply);
        if (reply.kind != Reply::Kind::Ack) {
            return written(failure(reply, Outcome::NotReady, Outcome::Busy));
        }
        if (text.empty()) return written(Outcome::Done);
        adapter_.exchange(block(text), DataAdapter::lineTimeout, [written](const Reply& answer) {
            written(answer.kind == Reply::Kind::Ack
                        ? Outcome::Done
                        : failure(answer, Outcome::TextNak, Outcome::Overflow));
        });
    };
    adapter_.exchange(addressing(soh, address, command), DataAdapter::lineTimeout,
                      std::move(selected));
}

void Channel::end(Ending ending) {
    adapter_.queue(ending == Ending::StxEot ? Text{stx, eot} : Text{eot});
}

}  // namespace multidrop::polling
