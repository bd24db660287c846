#pragma once

#include <functional>

#include "core/connection/profiles.h"

class QString;
class QWidget;

namespace multidrop {

// Does what a dialog was opened for. An Error from it is shown in the dialog, which stays open.
using ApplyProfile = std::function<void(const Profile&)>;

// Shows every field of a profile, checks them, and says whether the user went through with it.
bool editProfile(QWidget* parent, const QString& title, const Profile& start,
                 const ApplyProfile& apply);

// Throws Error if the model would not start with the profile's settings.
void checkProfile(const Profile& profile);
// Saves a profile under its name. The user is asked before it replaces another, unless that is
// `ownName`, the one that it came from. Throws Error, also if the user says no.
void saveProfile(QWidget* parent, Profile profile, const std::string& ownName);

}  // namespace multidrop
