#include "core/device/notifier.h"

namespace multidrop {

Subscription Notifier::observe(std::function<void()> observer) const {
    auto subscription = std::make_shared<std::function<void()>>(std::move(observer));
    for (auto& slot : observers_) {
        if (slot.expired()) {
            slot = subscription;
            return subscription;
        }
    }
    observers_.emplace_back(subscription);
    return subscription;
}

void Notifier::notifyAll() const {
    // By index, because an observer may add another.
    const std::size_t count = observers_.size();
    for (std::size_t i = 0; i < count; ++i) {
        if (const auto observer = observers_[i].lock()) (*observer)();
    }
}

}  // namespace multidrop
