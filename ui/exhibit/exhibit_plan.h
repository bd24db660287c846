#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/connection/connection.h"
#include "ui/workbench/playback.h"

namespace multidrop {

struct Model;

// idle-reset, attract and placard.
const std::vector<Setting>& exhibitSettings();

// What the staff have asked of an exhibit. The script and the placard are read once, here.
class ExhibitPlan {
public:
    // With no model it is all of them. `options` may hold exhibitSettings(). Throws Error.
    ExhibitPlan(const Model* only, RunOptions options, std::string file = {});

    // Throws Error for a setting that one of the models would refuse.
    void check() const;

    const std::vector<const Model*>& offered() const { return offered_; }
    Duration idleReset() const { return idleReset_; }
    // What each fresh terminal is given, if anything.
    const std::string& fileToLoad() const { return file_; }
    // For a session that keeps nothing, and calls again when its line is lost.
    RunOptions optionsFor(const Model& model) const;
    // The staff's script, or else the tour. Nothing on a line that tours are not for.
    std::optional<Script> attract(const Model& model) const;
    // `model` is null for the choice of models.
    std::string placard(const Model* model) const;

private:
    std::vector<const Model*> offered_;
    RunOptions options_;
    std::string file_;
    Duration idleReset_{};
    std::optional<Script> attract_;
    std::optional<std::string> placard_;
};

}  // namespace multidrop
