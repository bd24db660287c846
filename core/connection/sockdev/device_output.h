#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/codes/bytes.h"
#include "core/connection/sockdev/address.h"
#include "core/device/clock.h"

namespace multidrop::sockdev {

// Where an emulator's printer or punch puts its bytes: a socket, or a file.
class DeviceOutput {
public:
    enum class State { Closed, Opening, Open, Lost };

    struct Listener {
        // Called when the state changes, and when there may be more to take. It may come from
        // within open().
        std::function<void()> changed;
        std::function<void(const std::string&)> report;
    };

    virtual ~DeviceOutput() = default;

    virtual void open() = 0;
    virtual void close() = 0;
    // The next few bytes; none if there are no more for now. Some may be left once it is Lost.
    virtual Bytes take() = 0;
    // Bytes that the emulator has given up, and that would be lost with this object.
    virtual std::size_t untaken() const { return 0; }

    State state() const { return state_; }
    // Why it is Lost, as a whole message.
    const std::string& loss() const { return loss_; }

protected:
    void setState(State state, std::string loss = {}) {
        state_ = state;
        loss_ = std::move(loss);
    }

private:
    State state_ = State::Closed;
    std::string loss_;
};

// `device` is "printer" or "punch", for messages.
std::unique_ptr<DeviceOutput> makeSocketOutput(std::string device, const Address& address,
                                               Clock& clock, DeviceOutput::Listener listener);
// The file is followed from the end that it has when it is first opened. It may be emptied,
// replaced, or not yet there.
std::unique_ptr<DeviceOutput> makeFileOutput(std::string device, std::string path, Clock& clock,
                                             DeviceOutput::Listener listener);

}  // namespace multidrop::sockdev
