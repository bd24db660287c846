#pragma once

#include <bitset>
#include <deque>

#include "core/terminals/displaywriter/link/line_control.h"
#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// Chapter 7: what the ASYNC Link Analysis utilities do on the line.
class LinkTester final : private Link::User {
public:
    enum class Utility { None, SendContinuous, ReceiveContinuous, ReturnToSender, ControlModem };
    // The Modem Interface Status line, in order.
    enum Circuit { Dtr, Dsr, Rts, Cts, Rlsd, Ri, Td, Rd, Snbu, HalfSpeed, Circuits };

    static constexpr int itemsInRow = 26;  // of shown()

    // Throws Error if the stored link description cannot be read.
    explicit LinkTester(Workstation& station);
    ~LinkTester() override;

    const Settings& description() const { return description_; }
    const Setup& setup() const { return setup_; }
    void describe(const Assignment& change);
    void connect();

    void run(Utility utility);
    Utility utility() const { return utility_; }
    // Under ControlModem.
    void set(Circuit circuit, bool on);
    std::bitset<Circuits> circuits() const;

    std::uint64_t characters() const { return characters_; }
    std::uint64_t errors() const { return errors_; }
    // The newest characters that Return Data to Sender took, as the trace shows them.
    const std::deque<std::string>& shown() const { return shown_; }

private:
    void established() override;
    void received(ByteSpan bytes) override;
    void damaged(Byte byte, bool framing) override;
    void ready() override;
    Byte pattern() const;
    void check(Byte byte);
    void collect(Byte byte);
    void holdSpace();

    Workstation& station_;
    Settings description_;
    Setup setup_;
    Utility utility_ = Utility::None;
    std::unique_ptr<startstop::LineCode> code_;
    std::optional<Byte> expected_;
    std::uint64_t characters_ = 0;
    std::uint64_t errors_ = 0;
    Bytes block_;
    std::deque<std::string> shown_;
    std::bitset<Circuits> set_;
    Timer sending_;
    Timer receiving_;
};

}  // namespace multidrop::displaywriter
