#include "app/hercules/devices.h"

#include <algorithm>
#include <thread>
#include <vector>

#include "core/device/error.h"

namespace multidrop::hercules {
namespace {

using Offer = AdapterServer::Offer;
using SteadyClock = std::chrono::steady_clock;

constexpr Duration detachCheck = 1s;
// A program that starts one channel program after another leaves only microseconds between them,
// so for this long after each the attention is offered without a pause.
constexpr Duration eagerTime = 1ms;
// After that the pauses grow, since the channel may be masked for hours.
constexpr Duration maxRetryPause = 50ms;

}  // namespace

Devices& Devices::instance() {
    static auto* const devices = new Devices;
    return *devices;
}

Devices::Devices() {
    std::thread([this] { run(); }).detach();
}

void Devices::attach(DeviceBlock* block, const void* table, const DeviceOptions& options) {
    const std::lock_guard lock(mutex_);
    forgetDetached();
    const Device device{BoundDevice(block, table), serverFor(options, block), options.unit};
    // A `devinit` that keeps the port keeps the terminal's connection too.
    if (devices_.contains(block) && devices_.at(block).server != device.server) forget(block);
    devices_.insert_or_assign(block, device);
    device.server->attach(device.unit);
}

std::shared_ptr<AdapterServer> Devices::serverFor(const DeviceOptions& options,
                                                  DeviceBlock* block) {
    const std::string port = "lport=" + std::to_string(options.port.port);
    std::shared_ptr<AdapterServer> shared;
    bool reopens = false;
    for (const auto& [other, device] : devices_) {
        const PortOptions& theirs = device.server->options();
        if (theirs.port != options.port.port) continue;
        if (theirs == options.port) shared = device.server;
        if (other == block) {
            reopens = true;
        } else if (theirs.type != DeviceType::Ibm2250 || options.port.type != DeviceType::Ibm2250) {
            throw Error::badInput(port + " is another device's");
        } else if (theirs != options.port) {
            throw Error::badInput("displays that share " + port +
                                  " need the same lhost= and timeout=");
        } else if (device.unit == options.unit) {
            throw Error::badInput(port + " already has unit=" + std::to_string(options.unit));
        }
    }
    if (shared) return shared;
    if (reopens) forget(block);
    return std::make_shared<AdapterServer>(options.port, logLine, [this] { wake(); });
}

void Devices::detach(DeviceBlock* block) {
    const std::lock_guard lock(mutex_);
    forget(block);
}

void Devices::forget(DeviceBlock* block) {
    const auto entry = devices_.extract(block);
    if (entry.empty()) return;
    const auto& server = entry.mapped().server;
    if (std::ranges::none_of(devices_,
                             [&](const auto& other) { return other.second.server == server; })) {
        server->close();
    }
}

void Devices::forgetDetached() {
    std::vector<DeviceBlock*> detached;
    for (auto& [block, device] : devices_) {
        if (!device.bound.stillAttached()) detached.push_back(block);
    }
    for (DeviceBlock* block : detached) forget(block);
}

std::optional<Devices::Device> Devices::find(DeviceBlock* block) {
    const std::lock_guard lock(mutex_);
    const auto found = devices_.find(block);
    return found == devices_.end() ? std::nullopt : std::optional(found->second);
}

void Devices::wake() {
    const std::lock_guard lock(wakeMutex_);
    woken_ = true;
    wakeUp_.notify_one();
}

void Devices::run() {
    for (auto wokenAt = SteadyClock::now();;) {
        const Offer offer = offerAttentions();
        const auto waited = std::chrono::duration_cast<Duration>(SteadyClock::now() - wokenAt);
        if (offer == Offer::Taken || (offer == Offer::Refused && waited < eagerTime)) {
            std::this_thread::yield();
            continue;
        }
        const Duration pause = offer == Offer::NothingWaits
                                   ? detachCheck
                                   : std::clamp(waited / 4, eagerTime, maxRetryPause);
        std::unique_lock lock(wakeMutex_);
        if (wakeUp_.wait_for(lock, pause, [this] { return std::exchange(woken_, false); })) {
            wokenAt = SteadyClock::now();
        }
    }
}

// Returns the outcome that calls for the soonest next round.
Offer Devices::offerAttentions() {
    std::unique_lock lock(mutex_);
    forgetDetached();
    const std::map<DeviceBlock*, Device> devices = devices_;
    lock.unlock();

    Offer soonest = Offer::NothingWaits;
    for (const auto& entry : devices) {
        const Device& device = entry.second;
        soonest = std::min(soonest, device.server->offerAttention(device.unit, [&](Byte code) {
            return device.bound.present(code);
        }));
    }
    return soonest;
}

}  // namespace multidrop::hercules
