#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "core/connection/line_address.h"
#include "core/device/settings.h"
#include "core/line/faults.h"

namespace multidrop {

class Session;
class Station;
struct Action;
struct Drop;
struct Model;
struct ProtocolFault;
enum class Motion;

// What an operator does besides working keys, controls and the pen. A menu, a script verb and a
// command all call these, and the session announces each as the verb that repeats it, which is
// how the journal learns of it. Each throws Error if it is refused.
namespace operations {

// Gives the station a file.
void load(Session& session, Station& station, const std::string& path);
// Runs one of the station's actions.
void act(Session& session, const Station& station, const Action& action,
         const Assignments& fields = {});
// Finds an action by its name; the Error names the valid ones.
const Action& findAction(const Station& station, std::string_view name);

struct Connect {
    std::optional<LineAddress> to;  // another line; else the present one is called again
    std::optional<Duration> wait;   // how long to wait for the call; else it returns at once
};
void connect(Session& session, const Connect& request = {});
void disconnect(Session& session);
Drop& addDrop(Session& session, const Model& model, const Assignments& settings);
// Gives a drop other settings, in place of all its old ones, and moves it to the line `to`. A line
// that was open is called again if need be. Returns what Session::change() does.
std::unique_ptr<Drop> change(Session& session, const Drop& drop, const LineAddress& to,
                             const Assignments& settings);
void setPace(Session& session, Pace pace);
// Spoils the next character that goes one way.
void strikeNext(Session& session, Faults::Way way, Fault fault,
                Faults::Fill fill = Faults::Fill::Struck);
// Aims one of the protocol's faults at the next frame of its kind, going one way or either.
void aimFault(Session& session, const ProtocolFault& fault, std::optional<Faults::Way> way = {});
// Takes back a protocol's fault that has not struck yet.
void cancelFault(Session& session);
// Holds the line to the built-in host, lets one frame through, or lets it run.
void holdLine(Session& session, Motion motion);

// An X for each character of a password.
std::string masked(std::string_view secret);

// The form of every operation: announces `verb`, does the work, and announces how it ended.
// `station` is null for an operation on the line.
void perform(Session& session, const Station* station, const std::string& verb,
             const std::function<void()>& work);

}  // namespace operations
}  // namespace multidrop
