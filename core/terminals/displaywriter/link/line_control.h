#pragma once

#include <functional>
#include <memory>

#include "core/protocol/startstop/line_code.h"
#include "core/terminals/displaywriter/keyboard/keys.h"
#include "core/terminals/displaywriter/link/link.h"

namespace multidrop::displaywriter {

enum class Origin : bool { Sent, Received };

// Chapter 3, Protocol Characteristics: an operating mode's rules for one call.
class LineControl {
public:
    using Sent = startstop::LineCode::Sent;

    struct Wiring {
        Link& link;
        startstop::LineCode& code;
        Clock& clock;
        const Configuration& configuration;
        const Setup& setup;
        const PageLayout& format;
        std::function<void(std::u32string_view codes, Origin origin)> show;
        // Sending was stopped from outside. `cut` means that some of it never left.
        std::function<void(bool cut)> interrupted;
        // It may be possible to send again.
        std::function<void()> changed;
    };

    virtual ~LineControl() = default;

    // The link is established.
    virtual void start() = 0;
    virtual bool canSend() const = 0;
    virtual Sent send(Code code) = 0;
    virtual void receive(std::u32string_view codes) = 0;
    virtual void breakReceived() = 0;
    // Whether the key is valid now.
    virtual bool press(Function function) = 0;

    // The status line's Transmission Indicator.
    virtual std::string_view indicator() const = 0;
    // What the operator can do next, where that is not just to type.
    virtual std::string_view advice() const = 0;
    virtual bool takesDocument() const { return true; }
    virtual bool suppressing() const { return false; }
    virtual bool idle() const { return true; }
};

std::unique_ptr<LineControl> ttyControl(LineControl::Wiring wiring);
// 2741 and IBM CMC.
std::unique_ptr<LineControl> typewriterControl(LineControl::Wiring wiring);

}  // namespace multidrop::displaywriter
