#include "core/line/paced_queue.h"

#include <algorithm>

namespace multidrop {
namespace {

constexpr std::size_t largestPiece = 4096;
constexpr std::size_t eventSize = 64;
// Events, and characters that faults may strike, go one to a step.
constexpr int maxSteps = 256;
// Faster lines wake this often, and move several characters at a time.
constexpr std::chrono::nanoseconds shortestWait = 2ms;

}  // namespace

PacedQueue::PacedQueue(Clock& clock, Faults::Way way, Outlet outlet)
    : clock_(clock), timer_(clock), outlet_(std::move(outlet)), faults_(way) {}

void PacedQueue::push(ByteSpan characters) {
    size_ += characters.size();
    while (!characters.empty()) {
        if (items_.empty() || items_.back().event ||
            items_.back().characters.size() == largestPiece) {
            items_.emplace_back();
        }
        Bytes& last = items_.back().characters;
        const ByteSpan piece =
            characters.first(std::min(characters.size(), largestPiece - last.size()));
        last.insert(last.end(), piece.begin(), piece.end());
        characters = characters.subspan(piece.size());
    }
    resume();
}

void PacedQueue::push(std::function<void()> event, Duration length) {
    items_.push_back({.event = std::move(event), .length = length});
    size_ += eventSize;
    resume();
}

void PacedQueue::clear() {
    items_.clear();
    size_ = 0;
    timer_.stop();
}

void PacedQueue::resume() {
    if (timer_.running()) return;
    if (!pumping_) free_ = clock_.now();
    wait(0us);
}

void PacedQueue::wait(Duration time) {
    timer_.start(time, [this] { pump(); });
}

void PacedQueue::pump() {
    pumping_ = true;
    moved_ = 0;
    bool going = true;
    for (int steps = 0; going && !items_.empty() && !outlet_.blocked(); ++steps) {
        if (hasTurn(steps)) {
            going = step();
        } else {
            wait(0us);
            going = false;
        }
    }
    pumping_ = false;
    if (going && items_.empty()) {
        timer_.stop();
        outlet_.emptied();
    }
}

bool PacedQueue::hasTurn(int steps) const {
    if (motion_ != Motion::Running) return motion_ == Motion::Stepping;
    return steps < maxSteps && moved_ < outlet_.turn;
}

// Says whether the queue may go on at once. If not, the timer is set.
bool PacedQueue::step() {
    if (items_.front().event) return runEvent();
    const std::size_t due =
        std::min(charactersDue(), motion_ == Motion::Running ? outlet_.turn - moved_ : 1);
    if (due == 0) return false;
    if (faults_.active()) return deliverFaulty();
    const Bytes characters = take(due);
    outlet_.deliver(characters, characters);
    return true;
}

bool PacedQueue::runEvent() {
    const Item item = std::move(items_.front());
    items_.pop_front();
    size_ -= eventSize;
    item.event();
    if (item.length == 0us) return true;
    free_ = clock_.now() + item.length;
    wait(item.length);
    return false;
}

// If none is due, it also sets the timer for the next.
std::size_t PacedQueue::charactersDue() {
    const auto left =
        std::ssize(items_.front().characters) - static_cast<long>(items_.front().gone);
    const auto each = outlet_.characterTime();
    const auto now = clock_.now();
    if (each == 0ns) {
        free_ = now;
        return left;
    }
    const long due = std::min<long>((now - free_) / each, left);
    if (due > 0) return due;
    const long batch = std::clamp<long>(shortestWait / each, 1, left);
    wait(std::chrono::ceil<Duration>(free_ + batch * each - now));
    return 0;
}

bool PacedQueue::deliverFaulty() {
    const bool fill = outlet_.isFill(items_.front().characters[items_.front().gone]);
    const auto fault = std::exchange(delayServed_, false) ? std::nullopt : faults_.draw(fill);
    if (fault == Fault::Delay) {
        const Duration time = faults_.delayTime();
        outlet_.faulted("held up for " + std::to_string(time / 1ms) + " ms");
        delayServed_ = true;
        free_ = clock_.now() + time;
        wait(time);
        return false;
    }
    const Bytes queued = take(1);
    Bytes delivered = queued;
    // The character is not named: it may be part of a password.
    if (fault == Fault::Drop) {
        delivered.clear();
        outlet_.faulted("dropped");
    } else if (fault == Fault::Corrupt) {
        delivered[0] = faults_.corrupted(queued[0]);
        outlet_.faulted("corrupted");
    }
    outlet_.deliver(queued, delivered);
    return true;
}

// A copy, because the outlet may push to this queue or clear it.
Bytes PacedQueue::take(std::size_t count) {
    Item& item = items_.front();
    size_ -= count;
    moved_ += count;
    free_ += static_cast<long>(count) * outlet_.characterTime();
    const ByteSpan piece = ByteSpan(item.characters).subspan(item.gone, count);
    Bytes characters(piece.begin(), piece.end());
    item.gone += count;
    if (item.gone == item.characters.size()) items_.pop_front();
    return characters;
}

}  // namespace multidrop
