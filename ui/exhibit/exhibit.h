#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/device/clock.h"
#include "ui/exhibit/exhibit_plan.h"
#include "ui/exhibit/exhibit_window.h"
#include "ui/workbench/workbench.h"

namespace multidrop {

class AlarmSound;
class Chooser;
class Error;
class Stand;

// A terminal that is left running for visitors. Nothing is ever undone: the whole session, with
// its built-in host and its stores, is thrown away and made again.
class Exhibit final {
public:
    // `clock` times the idling, and is not a session's. Throws Error if the terminal can't be made.
    Exhibit(ExhibitPlan plan, Clock& clock, const Workbench::Perform& perform, Play player);
    ~Exhibit();

    ExhibitWindow& window() { return window_; }
    // Null while the choice is shown.
    Session* session() const { return session_.get(); }
    bool attracting() const { return attracting_; }

    // Called with what the staff should know, once for each trouble in a row.
    Signal<const std::string&> trouble;

private:
    // Each of these two shows the choice if `model` is null. The first throws Error.
    void stage(const Model* model);
    void show(const Model* model);
    // For a handler of input, whose widget may be about to go.
    void showSoon(const Model* model);
    void clearStage();
    void makeStand();
    void touched();
    void awaitIdle(Duration time);
    void idled();
    void stepAttract();
    void report(const Error& error);
    void flash(const QString& text);
    void updateWords();

    ExhibitPlan plan_;
    Play play_;
    ExhibitWindow window_;
    std::unique_ptr<Chooser> chooser_;
    std::vector<Subscription> windowWatches_;

    const Model* model_ = nullptr;
    std::unique_ptr<Session> session_;
    std::unique_ptr<Stand> stand_;
    std::unique_ptr<AlarmSound> sound_;
    std::unique_ptr<Playback> playback_;
    std::vector<Subscription> standWatches_;
    Subscription dropChanges_;

    bool attracting_ = false;
    bool asNew_ = true;  // nobody has touched it, and its line has held
    std::size_t toursGiven_ = 0;
    std::string lastTrouble_;
    QString flashed_;
    Timer idle_;
    Timer attractStep_;
    Timer change_;
    Timer flashEnd_;
};

}  // namespace multidrop
