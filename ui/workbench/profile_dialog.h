#pragma once

#include <functional>

#include "core/connection/profiles.h"

class QString;
class QWidget;

namespace multidrop {

// Both show a form for a profile, check it, and give it to `apply`. An Error from that is shown
// in the form, which stays open. They say whether the user went through with it.
using ApplyProfile = std::function<void(const Profile&)>;

// The model is fixed, and a name is optional: with one, the profile is saved as well.
bool askToConnect(QWidget* parent, const Profile& start, const ApplyProfile& apply);
bool editProfile(QWidget* parent, const QString& title, const Profile& start,
                 const ApplyProfile& apply);

}  // namespace multidrop
