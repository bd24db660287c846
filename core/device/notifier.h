#pragma once

#include <functional>
#include <memory>
#include <vector>

namespace multidrop {

// Observing lasts while this is kept. Either side may be destroyed first.
using Subscription = std::shared_ptr<void>;

// Observers are called at once and often, so they only note that there is something to redraw.
class Notifier {
public:
    Notifier() = default;
    Notifier(const Notifier&) = delete;
    Notifier& operator=(const Notifier&) = delete;

    [[nodiscard]] Subscription observe(std::function<void()> observer) const;

protected:
    ~Notifier() = default;
    void notify() const {
        if (!observers_.empty()) notifyAll();
    }

private:
    void notifyAll() const;

    mutable std::vector<std::weak_ptr<std::function<void()>>> observers_;
};

}  // namespace multidrop
