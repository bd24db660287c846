#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/device/duration.h"
#include "core/device/signal.h"

namespace multidrop {

class Session;
class Station;
struct Drop;

struct Script {
    std::string name;  // its file, for errors
    std::string text;

    // Throws Error.
    static Script read(const std::string& path);
};

// A script that plays on a session while the windows stay alive. Destroying it stops the script,
// and must come before the end of any of the session's drops. The verbs are in app/script.
class Playback {
public:
    // At a human pace a script types slowly, and pauses before each thing that it does.
    enum class Tempo { AsWritten, Human };
    static constexpr auto stepInterval = 10ms;

    virtual ~Playback() = default;

    // Does what is due, and says whether any of the script is left. Throws Error, naming the line.
    // It must not be called from one of the session's own timers.
    virtual bool step() = 0;

    // Called when the script has added a terminal, or made one again. `old` is then the one that
    // was replaced, which a listener may take to keep its views valid.
    Signal<std::unique_ptr<Drop>& /*old*/> dropsChanged;
};

// Starts a script on one of a session's stations.
using Play = std::function<std::unique_ptr<Playback>(Script, Session&, Station&, Playback::Tempo)>;

}  // namespace multidrop
