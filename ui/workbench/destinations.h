#pragma once

#include <QString>
#include <vector>

#include "core/connection/profiles.h"

namespace multidrop {

// One answer to "what do you want to reach?", with the profiles that reach it.
struct ConnectChoice {
    QString title;  // with & before its shortcut
    std::vector<ReadyMadeProfile> profiles;
    bool anyLine = false;   // the user may choose the kind of line too
    bool usersOwn = false;  // the profiles are the user's own, so their names are kept
};

// The answers for a terminal that is now set up as `present` is. Each ready-made profile is given
// those of the present settings that describe the terminal rather than its host.
std::vector<ConnectChoice> connectChoices(const Profile& present);

}  // namespace multidrop
