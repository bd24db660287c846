#pragma once

#include <QObject>
#include <QTimer>
#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "ui/workbench/films.h"
#include "ui/workbench/open_line.h"
#include "ui/workbench/playback.h"
#include "ui/workbench/preferences.h"

namespace multidrop {

class StartWindow;
class StationWindow;

// Owns the open lines and their windows.
class Workbench final : public QObject {
public:
    // Runs script verbs on a session; the start page's pictures are made so.
    using Perform = std::function<void(Session& session, std::string_view verbs)>;

    explicit Workbench(Perform perform, Play player = {});
    ~Workbench() override;

    Preferences& preferences() { return preferences_; }
    Films& films() { return films_; }
    const Perform& perform() const { return perform_; }
    const std::vector<std::unique_ptr<OpenLine>>& lines() const { return lines_; }

    void showStart();
    // These throw Error, and then nothing is opened. `file` is loaded first, if it is named.
    void open(const Model& model, RunOptions options, const std::string& name = {},
              const std::string& file = {});
    void open(const Profile& profile);
    void addDrop(OpenLine& line, const Model& model, const Assignments& settings);
    // Gives the window's terminal the profile's line and settings, and calls. If the terminal must
    // be made again, so is the window.
    void change(StationWindow& window, const Profile& profile);
    // The same for settings alone, which replace all the old ones.
    void changeSettings(StationWindow& window, const Assignments& settings);
    // Opens any of the line's windows that were closed, and raises them all.
    void showWindows(OpenLine& line);
    std::vector<StationWindow*> windowsOf(const OpenLine& line) const;
    // Plays a script on a station, in place of any that plays on its line. An error in it goes to
    // the line's windows.
    void play(OpenLine& line, Station& station, Script script);
    bool playsScript(const OpenLine& line) const { return playing_.contains(&line); }
    void stopScript(const OpenLine& line) { playing_.erase(&line); }
    void closeLine(const OpenLine& line);
    void closed(StationWindow& window);
    void quit();

    // The lines that were open when the program last ended.
    std::vector<Profile> lastOpen() const;

    // Called when a line is opened, changed or closed.
    Signal<> changed;

private:
    // A terminal that has been made again, and its windows, which may still be on the call stack.
    struct Retired {
        std::unique_ptr<Drop> drop;
        std::vector<std::unique_ptr<StationWindow>> windows;
    };

    struct Playing {
        std::unique_ptr<Playback> playback;
        Subscription changes;
        QTimer timer;
    };

    void stepScript(OpenLine& line);
    void reconfigure(StationWindow& window, const LineAddress& to, const Assignments& settings);
    void retire(OpenLine& line, std::unique_ptr<Drop> drop);
    void moveKeypunches(const OpenLine& line);
    void freeRetired();
    void show(OpenLine& line, Station& station);
    void discard(StationWindow* window);
    void rememberOpen();

    Films films_;  // first, so that it waits for its files only when all else has closed
    Perform perform_;
    Play play_;
    Preferences preferences_;
    Subscription themed_;
    std::vector<std::unique_ptr<OpenLine>> lines_;
    std::vector<std::unique_ptr<StationWindow>> windows_;
    std::vector<Retired> retired_;
    std::unique_ptr<StartWindow> start_;
    std::map<const OpenLine*, Playing> playing_;
};

}  // namespace multidrop
