#include "app/commands/message_queue.h"

#include <utility>

#include "app/commands/command.h"

namespace multidrop {

void MessageQueue::add(const std::string& message) {
    constexpr std::size_t maxWaitingBytes = std::size_t{1} << 20U;
    if (waiting_.size() > maxWaitingBytes) worker_.wait();
    if (!waiting_.empty()) waiting_ += '\n';
    waiting_ += message;
    if (!worker_.busy()) writeWaiting();
}

void MessageQueue::writeWaiting() {
    if (waiting_.empty()) return;
    worker_.start([text = std::exchange(waiting_, {})] { printMessage(text); },
                  [this](const std::exception_ptr& /*failure*/) { writeWaiting(); });
}

}  // namespace multidrop
