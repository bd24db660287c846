#include "core/hosts/polling/channel.h"

namespace multidrop::polling {

using namespace polled;

namespace {

Text addressing(char first, Address address, Command command) {
    return {first, address.control, address.device, static_cast<char>(command)};
}

}  // namespace

Channel::Outcome Channel::failureOf(const Reply& reply) {
    switch (reply.kind) {
    case Reply::Kind::Silence: return Outcome::NoResponse;
    case Reply::Kind::DataCheck: return Outcome::DataCheck;
    case Reply::Kind::Nak: return Outcome::NotReady;
    case Reply::Kind::Eot: return Outcome::Busy;
    default: return Outcome::InvalidResponse;
    }
}

void Channel::fetch(Address address, Command command, Duration timeout, DataAdapter::Handler done) {
    const DataAdapter::Handler checked = [this, address,
                                          then = std::move(done)](const Reply& reply) {
        if (reply.kind == Reply::Kind::Nak) end(Ending::Eot);
        const bool own = address.device == generalAddress || reply.device == address.device;
        if (reply.kind != Reply::Kind::Message || own) return then(reply);
        late_(reply);
        then({Reply::Kind::Noise});
    };
    adapter_.exchange(addressing(command == Command::Poll ? eot : soh, address, command), timeout,
                      [this, checked](const Reply& reply) {
                          if (reply.kind != Reply::Kind::DataCheck) return checked(reply);
                          askAgain(maxRetries, false, checked);
                      });
}

// An SD 1110 gives a message to one poll only, so a NAK that draws nothing is sent again too.
void Channel::askAgain(int naks, bool repeated, const DataAdapter::Handler& done) {
    if (naks == 0) return done({repeated ? Reply::Kind::DataCheck : Reply::Kind::Noise});
    adapter_.exchange(
        Text{nak}, DataAdapter::lineTimeout, [this, naks, repeated, done](const Reply& reply) {
            if (reply.kind == Reply::Kind::Message) return done(reply);
            askAgain(naks - 1, repeated || reply.kind == Reply::Kind::DataCheck, done);
        });
}

void Channel::write(Address address, Command command, Text text, Ending ending, Written done,
                    Resending resending) {
    const Written written = [this, ending, then = std::move(done)](Outcome outcome) {
        end(outcome == Outcome::Done ? ending : Ending::Eot);
        then(outcome);
    };
    auto selected = [this, text = std::move(text), written,
                     again = std::move(resending)](const Reply& reply) {
        if (reply.kind == Reply::Kind::Message) late_(reply);
        if (reply.kind != Reply::Kind::Ack) return written(failureOf(reply));
        if (text.empty()) return written(Outcome::Done);
        sendText(text, 0, written, again);
    };
    adapter_.exchange(addressing(soh, address, command), DataAdapter::lineTimeout,
                      std::move(selected));
}

void Channel::sendText(const Text& text, int retries, const Written& done,
                       const Resending& resending) {
    auto answered = [this, text, retries, done, resending](const Reply& reply) {
        if (reply.kind == Reply::Kind::Ack) return done(Outcome::Done);
        if (reply.kind == Reply::Kind::Eot) return done(Outcome::Overflow);
        if (reply.kind != Reply::Kind::Nak) return done(failureOf(reply));
        if (!resending || retries == maxRetries) return done(Outcome::TextNak);
        resending();
        sendText(text, retries + 1, done, resending);
    };
    adapter_.exchange(block(text), DataAdapter::lineTimeout, std::move(answered));
}

void Channel::end(Ending ending) {
    adapter_.queue(ending == Ending::StxEot ? Text{stx, eot} : Text{eot});
}

}  // namespace multidrop::polling
