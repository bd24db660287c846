#pragma once

#include <array>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "app/hercules/adapters/device_options.h"
#include "app/hercules/socket.h"

namespace multidrop::hercules {

// Runs an adapter in the real world: its listening port, its terminals' connections, its clock, and
// a thread for the three. Any of Hercules' threads may call it. It never calls Hercules with its
// lock held, except to log.
class AdapterServer final : private Link {
public:
    // What came of offering an attention, in the order of how soon to offer again.
    enum class Offer { Taken, Refused, Postponed, NothingWaits };
    using Log = std::function<void(const std::string& message)>;

    // `attentionWaiting` is called when offerAttention() may succeed. Throws Error.
    AdapterServer(PortOptions options, Log log, std::function<void()> attentionWaiting);
    ~AdapterServer() override { close(); }

    const PortOptions& options() const { return options_; }
    // Frees the port, hangs up, and ends any CCW that is being executed.
    void close();

    void attach(Byte unit);
    void beginProgram(Byte unit);
    // Blocks until the CCW has ended.
    Ending execute(Byte unit, const Ccw& ccw);
    void endProgram(Byte unit);
    // Halts a channel program if one is running, and otherwise resets the unit.
    void haltOrReset(Byte unit);
    // `present` gives status to the channel, and returns whether the channel took it.
    Offer offerAttention(Byte unit, const std::function<bool(Byte status)>& present);
    std::string state(Byte unit);

private:
    struct Connection {
        Socket socket;
        std::string peer;
        Bytes unsent;
        bool over = false;  // only the server's own thread closes the socket
    };
    struct Unit {
        bool inProgram = false;
        bool executing = false;
        bool offering = false;
    };
    class Turn;

    void send(ByteSpan bytes) override;
    void hangUp(const std::string& fault) override;
    void attentionWaiting() override { attentionWaiting_(); }

    void run();
    void answerCall();
    void serve(Connection& connection);
    static void flush(Connection& connection);
    void removeEnded();
    void catchUpClock();
    void wakeThread() const;
    void log(const std::string& message) const;

    const PortOptions options_;
    const Log log_;
    const std::function<void()> attentionWaiting_;
    const std::chrono::steady_clock::time_point epoch_ = std::chrono::steady_clock::now();
    const std::pair<Socket, Socket> wakeUp_ = Socket::pair();

    std::mutex mutex_;
    std::condition_variable changed_;
    ManualClock clock_;
    std::unique_ptr<Adapter> adapter_;
    Socket listener_;
    Timer acceptPause_{clock_};
    std::vector<Connection> connections_;
    bool lineUp_ = false;  // as far as the adapter knows
    bool closing_ = false;
    std::array<Unit, channel::maxDisplays> units_;
    std::optional<Duration> threadWakesAt_;
    std::thread thread_;
};

}  // namespace multidrop::hercules
