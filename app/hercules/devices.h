#pragma once

#include <condition_variable>
#include <map>
#include <memory>
#include <mutex>

#include "app/hercules/adapter_server.h"
#include "app/hercules/emulator.h"

namespace multidrop::hercules {

// Every device that Hercules has given the module, and the thread that offers their attentions to
// the channel until it takes them.
class Devices {
public:
    struct Device {
        BoundDevice bound;
        std::shared_ptr<AdapterServer> server;
        Byte unit = 0;
    };

    // It is never destroyed, because Hercules exits with its device threads still running.
    static Devices& instance();

    // For `attach`, and again for each `devinit`. Throws Error.
    void attach(DeviceBlock* block, const void* table, const DeviceOptions& options);
    void detach(DeviceBlock* block);
    std::optional<Device> find(DeviceBlock* block);

private:
    Devices();

    std::shared_ptr<AdapterServer> serverFor(const DeviceOptions& options, DeviceBlock* block);
    void forget(DeviceBlock* block);
    void forgetDetached();
    void wake();
    [[noreturn]] void run();
    AdapterServer::Offer offerAttentions();

    std::mutex mutex_;
    std::map<DeviceBlock*, Device> devices_;

    // A server calls wake() with its own lock held, so this lock is the last that is taken.
    std::mutex wakeMutex_;
    std::condition_variable wakeUp_;
    bool woken_ = false;
};

}  // namespace multidrop::hercules
