#include "core/connection/sockdev/socket_reader.h"

#include <QNetworkProxy>
#include <utility>

#include "core/codes/text.h"

namespace multidrop::sockdev {
namespace {

constexpr Duration readerConnectTimeout = 20s;
// A busy reader accepts the call and closes it at once. With cards sent, that looks like a receipt.
constexpr Duration busyReaderPause = 400ms;
constexpr Duration readerRetryInterval = 1s;
constexpr Duration waitBeforeExplaining = 5s;

}  // namespace

SocketReader::SocketReader(Address address, Clock& clock, Listener listener)
    : address_(std::move(address)),
      listener_(std::move(listener)),
      timer_(clock),
      explanation_(clock) {
    dialler_.setProxy(QNetworkProxy::NoProxy);
    QObject::connect(&dialler_, &QTcpSocket::connected, &owner_, [this] {
        call_.emplace(static_cast<int>(dialler_.socketDescriptor()));
        state_ = State::Pausing;
        timer_.start(0us, [this] { answered(); });
    });
    QObject::connect(&dialler_, &QTcpSocket::errorOccurred, &owner_, [this] {
        if (state_ != State::Calling) return;
        timer_.start(0us, [this, why = dialler_.errorString().toStdString()] { callFailed(why); });
    });
    QObject::connect(&readable_, &QSocketNotifier::activated, &owner_, [this] { readable(); });
    QObject::connect(&writable_, &QSocketNotifier::activated, &owner_, [this] { sendMore(); });
}

void SocketReader::submit(ReaderDeck deck) {
    cardsWaiting_ += deck.cards;
    decks_.push_back(std::move(deck));
    if (state_ != State::Idle) return;
    explainSoon();
    call();
    listener_.changed();
}

void SocketReader::withdraw() {
    if (decks_.empty()) return;
    if (decks_.size() > 1) {
        cardsWaiting_ -= decks_.back().cards;
        decks_.pop_back();
    } else if (sent_ > 0) {
        listener_.report("it is too late to cancel: " + name() + " has the deck");
    } else {
        nextDeck();
    }
}

void SocketReader::abandon() {
    if (decks_.empty()) return;
    failed_ = true;
    listener_.report(explainWait());
    hangUp();
    explanation_.stop();
    decks_.clear();
    state_ = State::Idle;
    sent_ = cardsWaiting_ = 0;
}

std::string SocketReader::explainWait() const {
    const std::string start =
        " If the system is not reading cards, start its reader: $SRDR1 under JES2.";
    if (state_ == State::AwaitingReceipt) {
        return name() + " has not read the deck to its end." + start +
               " The deck waits there, so do not send it again";
    }
    if (sent_ > 0) {
        return name() + " has stopped reading, with part of the deck sent." + start +
               " If the line is closed now, that part may still be run";
    }
    return (obstacle_.empty() ? name() + " has not yet answered" : obstacle_) +
           "; no card has gone";
}

void SocketReader::call() {
    state_ = State::Calling;
    timer_.start(readerConnectTimeout, [this] { callFailed("Connection timed out"); });
    dialler_.connectToHost(QString::fromStdString(address_.host), address_.port);
}

void SocketReader::callFailed(const std::string& why) {
    const std::string trouble = "cannot connect to " + name() + ": " + why;
    listener_.triesAgain() ? tryAgain(trouble) : fail(trouble + "; no card has gone");
}

// Qt takes a reset for an orderly close, so from here on the socket is worked directly.
void SocketReader::answered() {
    dialler_.abort();
    readable_.setSocket(call_->handle());
    writable_.setSocket(call_->handle());
    readable_.setEnabled(true);
    timer_.start(busyReaderPause, [this] {
        readable();
        if (state_ != State::Pausing) return;
        state_ = State::Sending;
        sendMore();
    });
}

void SocketReader::sendMore() {
    if (state_ != State::Sending) return;
    const ByteSpan deck = decks_.front().bytes;
    const std::size_t count = call_->send(deck.subspan(sent_));
    sent_ += count;
    bytesPassed_ += count;
    if (count > 0) explainSoon();
    writable_.setEnabled(sent_ < deck.size());
    if (sent_ < deck.size()) return;
    call_->endOutput();
    state_ = State::AwaitingReceipt;
}

void SocketReader::readable() {
    using Ending = platform::OneWayCall::Ending;
    const Ending ending = call_ ? call_->ending() : Ending::None;
    if (ending == Ending::None) return;
    if (sent_ == 0) return tryAgain(name() + " is busy, and closes each call at once");
    if (state_ != State::AwaitingReceipt || ending == Ending::Broken) {
        return fail(name() +
                    " broke off before it had read the whole deck; the part that it read may "
                    "still be run");
    }
    cardsRead_ += decks_.front().cards;
    if (explained_) {
        listener_.report(name() + " has now read " + counted(decks_.front().cards, "card"));
    }
    nextDeck();
}

void SocketReader::tryAgain(std::string why) {
    hangUp();
    obstacle_ = std::move(why);
    state_ = State::Busy;
    timer_.start(readerRetryInterval, [this] { call(); });
}

void SocketReader::explainSoon() {
    explanation_.start(waitBeforeExplaining, [this] {
        explained_ = true;
        listener_.report(explainWait() + (sent_ == 0 ? " yet, and it is being tried again" : ""));
    });
}

void SocketReader::fail(const std::string& why) {
    failed_ = true;
    listener_.report(why);
    nextDeck();
}

void SocketReader::nextDeck() {
    hangUp();
    explanation_.stop();
    cardsWaiting_ -= decks_.front().cards;
    decks_.pop_front();
    state_ = State::Idle;
    obstacle_.clear();
    sent_ = 0;
    explained_ = false;
    if (decks_.empty()) return listener_.changed();
    explainSoon();
    call();
}

void SocketReader::hangUp() {
    timer_.stop();
    readable_.setSocket(-1);
    writable_.setSocket(-1);
    call_.reset();
    dialler_.abort();
}

}  // namespace multidrop::sockdev
