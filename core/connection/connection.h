#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/connection/line_address.h"
#include "core/device/store.h"
#include "core/line/line.h"
#include "core/line/line_hold.h"
#include "core/line/trace.h"
#include "core/storage/text_file.h"

namespace multidrop {

class LogFile;
class QtClock;

// What the command line says of a run.
struct RunOptions {
    LineAddress line;
    Assignments settings;
    std::string trace;   // a file, or empty
    std::string record;  // likewise
    // In a window the pace is real, the store is the user's, and the line is always decoded.
    bool window = false;
    // The clock stands still unless it is moved, as it always does on the `test` line.
    bool simulated = false;
    // Messages do not go to standard error.
    bool quiet = false;
    // What the run's spools are named after. A run with no name has none, unless it has a window.
    std::string spoolName;
};

// A line in the real world: its clock and wire, its trace and recording. It is the base of a
// terminal's Session and of a HostSession.
class Connection {
public:
    static constexpr Duration noLimit = 24h * 365 * 100;

    Connection(const Connection&) = delete;
    Connection& operator=(const Connection&) = delete;
    virtual ~Connection();

    Clock& clock() { return *clock_; }
    // The clock of real time. Throws Error if this run's clock stands still.
    QtClock& realClock();
    // The terminal's model; empty for a host.
    const std::string& modelId() const { return model_; }
    const LineAddress& address() const { return address_; }
    Line& line() { return line_; }
    const Line& line() const { return line_; }
    LineHold& lineHold() { return hold_; }
    const Settings& settings() const { return settings_; }
    // What a built-in host on this line must be told about its terminals.
    virtual Assignments hostSettings() const { return {}; }

    // Opens the line, and waits until it is connected or listening. Throws Error with the
    // system's reason if it can't be, unless `reconnect` is on.
    void connectAndWait(Duration limit = noLimit);
    // Runs the timers that are due now.
    void settle();
    // Serves the line until `done`, and says whether that came before the limit or a signal.
    // A clock that stands still is moved.
    bool waitUntil(const std::function<bool()>& done, Duration limit = noLimit);
    void sleep(Duration time);
    // Gives what is queued a moment to leave.
    void letOutputLeave();
    // Lets output leave, and ends the trace and the recording. Throws Error if either could not be
    // written, or a replay differed.
    void finish();

    // Has the line decoded from now on, as it is for a window, a trace or a recording.
    void startDecoding();
    // The first lines of a recording of this line.
    std::string recordingStart() const;
    // Sets one of the fault-* settings, or fold-idle, while the line is in use.
    void adjust(std::string_view name, std::string_view value);

    // Tells the user something: on standard error, after `message` has been called.
    void say(const std::string& text);
    Signal<const std::string&> message;
    // Called when the line has been given another address, before it is opened.
    Signal<> addressChanged;

protected:
    // `own` and `protocol` are the model's or the host's; `model` is empty for a host.
    Connection(const RunOptions& options, std::string model, const std::vector<Setting>& own,
               const Protocol* protocol);

    Settings& changeableSettings() { return settings_; }
    // Makes the line follow new values of its live settings.
    void followSettings();
    // Gives the line a new wire, closed. Throws Error, with the old one kept.
    void setAddress(const LineAddress& address);
    // Opens a store under the `store` folder, or in memory if there is none.
    std::unique_ptr<Store> openStore(const std::string& name, const TextOptions& text = {}) const;

private:
    void applySettings();
    void renewDecoder();
    void fail(const std::string& why);

    std::string model_;
    const std::vector<Setting>& own_;
    const Protocol* protocol_;
    bool window_;
    bool quiet_;
    LineAddress address_;
    std::string recordedKind_;  // as a recording names it: a replay stands for its original
    Settings settings_;
    std::unique_ptr<Clock> clock_;
    HoldableClock lineClock_;
    Line line_;
    LineHold hold_;
    std::unique_ptr<LogFile> traceFile_;
    std::unique_ptr<LogFile> recordFile_;
    TraceFolder folder_;
    Subscription tapped_;
    Subscription lineMessages_;
    std::optional<std::vector<std::string>> heldMessages_;  // while the first call is placed
    std::string failure_;
};

// The settings that a run starts with. Throws Error.
Settings runSettings(const std::vector<Setting>& own, const RunOptions& options);

}  // namespace multidrop
