#pragma once

#include <QString>

#include "core/connection/journal.h"
#include "core/connection/profiles.h"
#include "core/connection/session.h"
#include "ui/monitor/traffic_log.h"

namespace multidrop {

// A session that has windows, with what they share.
struct OpenLine {
    OpenLine(const Model& model, const RunOptions& options, std::string profileName);

    // The model, line and settings as they now are.
    Profile profile() const;

    Session session;
    TrafficLog log;
    Journal journal;
    std::string name;  // of the profile that it was opened from, if any
    // How the line's next window starts: a lesson's script may make a terminal again, or add one.
    bool tubeOnly = false;
    bool fullScreen = false;
};

// The line's state for a status bar: "Connected to localhost:2703"
QString statusText(const Line& line);

}  // namespace multidrop
