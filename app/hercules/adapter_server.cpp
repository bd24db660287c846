#include "app/hercules/adapter_server.h"

#include <poll.h>

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop::hercules {
namespace {

// A terminal that leaves this much unread has stopped, and is hung up on.
constexpr std::size_t maxUnsent = std::size_t{1} << 20U;
// With no file descriptor to spare, a call stays in the queue and would be seen again at once.
constexpr Duration acceptRetry = 100ms;

}  // namespace

// Holds the lock for one of Hercules' calls. It brings the adapter's clock up to date first, and
// afterwards wakes the server's thread if a timer is now due before that would wake.
class AdapterServer::Turn {
public:
    explicit Turn(AdapterServer& server) : lock(server.mutex_), server_(server) {
        server.catchUpClock();
    }
    ~Turn() { noteTimers(); }

    void noteTimers() const {
        const std::optional<Duration> due = server_.clock_.nextDue();
        if (!due || (server_.threadWakesAt_ && *server_.threadWakesAt_ <= *due)) return;
        server_.threadWakesAt_ = due;
        server_.wakeThread();
    }

    std::unique_lock<std::mutex> lock;

private:
    AdapterServer& server_;
};

AdapterServer::AdapterServer(PortOptions options, Log log, std::function<void()> attentionWaiting)
    : options_(std::move(options)),
      log_(std::move(log)),
      attentionWaiting_(std::move(attentionWaiting)),
      adapter_(options_.makeAdapter(*this, clock_)),
      listener_(Socket::listening(options_.host, options_.port)),
      thread_([this] { run(); }) {
    this->log("listening on " + options_.host);
}

void AdapterServer::close() {
    if (!thread_.joinable()) return;
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
        wakeThread();
    }
    thread_.join();
    const std::lock_guard lock(mutex_);
    listener_ = Socket();
    connections_.clear();
    adapter_->disconnected();
    adapter_->halt(0);
    log("closed");
}

void AdapterServer::attach(Byte unit) {
    const Turn turn(*this);
    adapter_->attach(unit);
}

void AdapterServer::beginProgram(Byte unit) {
    const Turn turn(*this);
    units_[unit].inProgram = true;
}

Ending AdapterServer::execute(Byte unit, const Ccw& ccw) {
    Turn turn(*this);
    // A Sense must find the bytes of an attention that the channel has only just taken. And after
    // a reset, Hercules can start a new channel program while the old one is still here.
    changed_.wait(turn.lock, [&] { return !units_[unit].offering && !units_[unit].executing; });
    if (closing_) return {status::done | status::unitCheck, ccw.data.size()};
    units_[unit].executing = true;
    std::optional<Ending> ending;
    adapter_->execute(unit, ccw, [&](const Ending& result) {
        ending = result;
        changed_.notify_all();
    });
    turn.noteTimers();
    changed_.wait(turn.lock, [&] { return ending.has_value(); });
    units_[unit].executing = false;
    changed_.notify_all();
    return *ending;
}

void AdapterServer::endProgram(Byte unit) {
    const Turn turn(*this);
    units_[unit].inProgram = false;
    adapter_->endProgram(unit);
    if (adapter_->hasAttention(unit)) attentionWaiting_();
}

void AdapterServer::haltOrReset(Byte unit) {
    const Turn turn(*this);
    std::exchange(units_[unit].inProgram, false) ? adapter_->halt(unit) : adapter_->reset(unit);
}

AdapterServer::Offer AdapterServer::offerAttention(Byte unit,
                                                   const std::function<bool(Byte)>& present) {
    Turn turn(*this);
    if (!adapter_->hasAttention(unit)) return Offer::NothingWaits;
    const std::optional<Byte> next = adapter_->nextAttention(unit);
    if (!next || units_[unit].executing) return Offer::Postponed;

    // Hercules takes the device's lock here, and holds that lock when it calls us.
    units_[unit].offering = true;
    turn.lock.unlock();
    const bool taken = present(*next);
    turn.lock.lock();
    units_[unit].offering = false;
    changed_.notify_all();
    if (taken) adapter_->attentionTaken(unit);
    return taken ? Offer::Taken : Offer::Refused;
}

std::string AdapterServer::state(Byte unit) {
    const Turn turn(*this);
    return counted(connections_.size(), "connection") + ", " + adapter_->state(unit);
}

void AdapterServer::send(ByteSpan bytes) {
    for (Connection& connection : connections_) {
        if (connection.over) continue;
        if (connection.unsent.size() > maxUnsent) {
            log(connection.peer + " has stopped reading");
            connection.over = true;
        } else {
            connection.unsent.insert(connection.unsent.end(), bytes.begin(), bytes.end());
            flush(connection);
        }
        if (connection.over || !connection.unsent.empty()) wakeThread();
    }
}

void AdapterServer::flush(Connection& connection) {
    if (connection.unsent.empty()) return;
    const std::optional<std::size_t> sent = connection.socket.write(connection.unsent);
    if (!sent) connection.over = true;
    connection.unsent.erase(
        connection.unsent.begin(),
        connection.unsent.begin() + static_cast<std::ptrdiff_t>(sent.value_or(0)));
}

void AdapterServer::hangUp(const std::string& fault) {
    log(fault + "; closing the connection");
    for (Connection& connection : connections_) connection.over = true;
    lineUp_ = false;
    wakeThread();
}

void AdapterServer::run() {
    std::unique_lock lock(mutex_);
    std::vector<pollfd> watched;
    while (!closing_) {
        watched = {{wakeUp_.first.descriptor(), POLLIN, 0},
                   {acceptPause_.running() ? -1 : listener_.descriptor(), POLLIN, 0}};
        for (const Connection& connection : connections_) {
            const short events = connection.unsent.empty() ? POLLIN : POLLIN | POLLOUT;
            watched.push_back({connection.socket.descriptor(), events, 0});
        }
        // A time that is no longer needed is kept, so that the next command need not wake us.
        if (threadWakesAt_ <= clock_.now()) threadWakesAt_.reset();
        if (const auto due = clock_.nextDue())
            threadWakesAt_ = std::min(*due, threadWakesAt_.value_or(*due));
        const auto wait =
            threadWakesAt_
                ? std::chrono::ceil<std::chrono::milliseconds>(*threadWakesAt_ - clock_.now())
                : -1ms;
        lock.unlock();
        poll(watched.data(), watched.size(), static_cast<int>(wait.count()));
        lock.lock();

        catchUpClock();
        std::array<Byte, 256> wakeUps{};
        if (watched[0].revents != 0) wakeUp_.first.read(wakeUps);
        for (std::size_t i = 2; i < watched.size(); ++i) {
            if (watched[i].revents != 0) serve(connections_[i - 2]);
        }
        removeEnded();
        if (watched[1].revents != 0) answerCall();
    }
}

void AdapterServer::answerCall() {
    std::optional<Socket> call = listener_.accept();
    if (!call) return acceptPause_.start(acceptRetry, [] {});
    const std::string peer = call->peer();
    if (connections_.size() == options_.maxConnections()) {
        return log(peer + " was turned away: the port already has " +
                   counted(connections_.size(), "connection"));
    }
    log(peer + " has connected");
    connections_.push_back({std::move(*call), peer});
    if (!std::exchange(lineUp_, true)) adapter_->connected();
}

void AdapterServer::serve(Connection& connection) {
    flush(connection);
    std::array<Byte, 16384> bytes;
    const std::optional<std::size_t> count = connection.socket.read(bytes);
    if (!count) connection.over = true;
    if (!connection.over) adapter_->receive(std::span(bytes).first(*count));
}

void AdapterServer::removeEnded() {
    for (const Connection& connection : connections_) {
        if (connection.over) log(connection.peer + " has gone");
    }
    std::erase_if(connections_, [](const Connection& connection) { return connection.over; });
    if (connections_.empty() && std::exchange(lineUp_, false)) adapter_->disconnected();
}

void AdapterServer::catchUpClock() {
    const auto now =
        std::chrono::duration_cast<Duration>(std::chrono::steady_clock::now() - epoch_);
    clock_.advance(now - clock_.now());
}

void AdapterServer::wakeThread() const {
    wakeUp_.second.write(std::array<Byte, 1>{});
}

void AdapterServer::log(const std::string& message) const {
    log_(std::string(typeName(options_.type)) + " on port " + std::to_string(options_.port) + ": " +
         message);
}

}  // namespace multidrop::hercules
