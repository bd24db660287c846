#pragma once

#include <functional>
#include <memory>
#include <vector>

namespace multidrop {

// A listener stays connected while this is kept. The signal or this may be destroyed first.
using Subscription = std::shared_ptr<void>;

// Tells any number of listeners that something has happened. Its owner calls it like a function,
// and the listeners run at once.
template <typename... Args>
class Signal {
public:
    using Listener = std::function<void(Args...)>;

    Signal() = default;
    Signal(const Signal&) = delete;
    Signal& operator=(const Signal&) = delete;

    [[nodiscard]] Subscription connect(Listener listener) const {
        auto subscription = std::make_shared<Listener>(std::move(listener));
        for (auto& place : listeners_) {
            if (!place.expired()) continue;
            place = subscription;
            return subscription;
        }
        listeners_.emplace_back(subscription);
        return subscription;
    }

    void operator()(Args... args) const {
        // By index, because a listener may connect another.
        for (std::size_t i = 0, count = listeners_.size(); i < count; ++i) {
            if (const auto listener = listeners_[i].lock()) (*listener)(args...);
        }
    }

private:
    mutable std::vector<std::weak_ptr<Listener>> listeners_;
};

}  // namespace multidrop
