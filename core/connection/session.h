#pragma once

#include <memory>
#include <vector>

#include "core/connection/connection.h"
#include "core/device/station.h"
#include "core/device/terminal.h"
#include "core/line/port.h"
#include "core/storage/spool/file_spool.h"
#include "core/storage/spool/rescue.h"
#include "core/storage/text_file.h"

namespace multidrop {

// One terminal on a session's line.
struct Drop {
    const Model& model;
    std::unique_ptr<Settings> ownSettings;  // the first drop's are the session's
    const Settings& settings;
    std::unique_ptr<Store> store;
    std::unique_ptr<Store> diskette;
    std::unique_ptr<Port> port;
    std::unique_ptr<Terminal> terminal;
    std::vector<std::unique_ptr<FileSpool>> spools;  // one for each paper and stacker
};

// Whether a setting is the line's, and so the same for every drop.
bool belongsToLine(const Model& model, const std::string& name);

// The terminals on one line. A session starts with one terminal, and with the line closed.
class Session final : public Connection {
public:
    // Throws Error.
    Session(const Model& model, const RunOptions& options);
    ~Session() override;

    const Model& model() const { return model_; }
    const std::vector<std::unique_ptr<Drop>>& drops() const { return drops_; }
    Assignments hostSettings() const override;
    // The stations of every drop, in order.
    std::vector<Station*> stations() const;
    Station& station() const { return *stations().front(); }
    const Drop& dropOf(const Station& station) const;

    // Adds a terminal. Throws Error if it cannot share this line, or its address is taken.
    Drop& add(const Model& model, const Assignments& assignments);
    void remove(const Drop& drop);
    // Settings that give a new drop an address that is free.
    Assignments freeAddress(const Model& model) const;

    // Moves the terminals, as they are, to another line. The line is left closed. Throws Error.
    void setLine(const LineAddress& to);

    // What it takes to give a drop other settings, and perhaps another line.
    struct ChangePlan {
        Assignments changed;   // the values that differ
        bool restart = false;  // the terminal is made again
        bool redial = false;   // the wire is made again
    };
    // In these three, `assignments` replace all the drop's old ones. Each throws Error.
    ChangePlan planChange(const Drop& drop, const LineAddress& to,
                          const Assignments& assignments) const;
    // Refuses what change() would, and changes nothing.
    void checkChange(const Drop& drop, const LineAddress& to, const Assignments& assignments);
    // A terminal that is made again keeps its paper, cards and history, and its place among the
    // drops. The old drop is then returned, off the line, to be kept while anything shows it.
    // After a redial the line is left closed.
    std::unique_ptr<Drop> change(const Drop& drop, const LineAddress& to,
                                 const Assignments& assignments);

    void setPace(Pace pace);
    // Whether nothing is left to send, read or print.
    bool idle();

    // Unsaved output stays in its spools when the session ends, unless one of these is called:
    // the first throws the output away, and the second makes files of it.
    void discardOutput();
    void rescueOutput(Rescue& rescue);
    // Whether output is being spooled as it comes.
    bool spooling() const { return spooling_; }
    // Whether a spool has ever failed to grow.
    bool spoolFailed() const { return spoolFailed_; }

    // Called before and after each operation: see operations.h.
    Signal<const Station*, const std::string& /*verb*/> operationStarted;
    Signal<bool /*done*/> operationEnded;
    // Called when a terminal has been made again, with each of its old stations and the new one.
    Signal<const Station& /*old*/, Station& /*successor*/> stationReplaced;

    // How the user's decks, documents and programs are decoded.
    TextOptions textOptions();

private:
    Drop& install(const Model& model, std::unique_ptr<Settings> own);
    void makeSpools(Drop& drop);
    void startSpools(Drop& drop);
    Settings dropSettings(const Model& model, const Assignments& assignments) const;
    std::string takenAddress(const Model& model, const Settings& settings,
                             const Drop* ignored = nullptr) const;
    void setSharedSettings(Settings shared, const LineAddress* newLine);
    // session_change.cpp
    Settings changedSettings(const Model& model, const LineAddress& to,
                             const Assignments& assignments) const;
    std::unique_ptr<Drop> restart(const Drop& drop);

    const Model& model_;
    std::optional<std::string> spoolName_;  // empty to name spools after their stations
    bool spooling_ = false;
    bool spoolFailed_ = false;
    Timer spoolNotice_{clock()};
    std::vector<Subscription> spoolWatches_;
    std::vector<std::unique_ptr<Drop>> drops_;
};

}  // namespace multidrop
