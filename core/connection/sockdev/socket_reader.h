#pragma once

#include <QSocketNotifier>
#include <QTcpSocket>
#include <deque>

#include "core/connection/sockdev/address.h"
#include "core/connection/sockdev/platform.h"
#include "core/device/clock.h"
#include "core/hosts/sockdev/host.h"

namespace multidrop::sockdev {

// Gives decks to Hercules' socket reader, one call for each. The reader never answers: its only
// receipt is to close the call once the guest has read past the last card.
class SocketReader {
public:
    struct Listener {
        std::function<void()> changed;  // called when waiting() changes
        std::function<void(const std::string&)> report;
        std::function<bool()> triesAgain;  // whether a refused call is placed again
    };

    SocketReader(Address address, Clock& clock, Listener listener);

    void submit(ReaderDeck deck);
    // Gives up the last deck, unless it has begun to go.
    void withdraw();
    // Gives up every deck.
    void abandon();

    bool waiting() const { return !decks_.empty(); }
    std::size_t cardsWaiting() const { return cardsWaiting_; }
    std::size_t cardsRead() const { return cardsRead_; }
    std::uint64_t bytesPassed() const { return bytesPassed_; }
    // Some deck has been given up, other than by the operator.
    bool failed() const { return failed_; }
    std::string explainWait() const;

private:
    enum class State { Idle, Calling, Pausing, Busy, Sending, AwaitingReceipt };

    void call();
    void callFailed(const std::string& why);
    void answered();
    void sendMore();
    void readable();
    void tryAgain(std::string why);
    void explainSoon();
    void fail(const std::string& why);
    void nextDeck();
    void hangUp();
    std::string name() const { return "the reader at " + address_.where(); }

    Address address_;
    Listener listener_;
    std::deque<ReaderDeck> decks_;
    State state_ = State::Idle;
    std::string obstacle_;  // why the last call for this deck came to nothing
    std::size_t sent_ = 0;  // bytes of the first deck
    std::size_t cardsWaiting_ = 0;
    std::size_t cardsRead_ = 0;
    std::uint64_t bytesPassed_ = 0;
    bool failed_ = false;
    bool explained_ = false;
    Timer timer_;
    Timer explanation_;
    std::optional<platform::OneWayCall> call_;
    QSocketNotifier readable_{QSocketNotifier::Read};
    QSocketNotifier writable_{QSocketNotifier::Write};
    QTcpSocket dialler_;
    QObject owner_;
};

}  // namespace multidrop::sockdev
