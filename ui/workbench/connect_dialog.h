#pragma once

#include "ui/workbench/profile_dialog.h"

namespace multidrop {

class Preferences;

// Asks what the user wants the terminal to reach, and gives `connect` a profile for that. `present`
// has the terminal's model, and its line and settings if it is open already. The dialog starts
// where it was last left. Says whether the user went through with it.
bool askToConnect(QWidget* parent, Preferences& preferences, const Profile& present,
                  const ApplyProfile& connect);

}  // namespace multidrop
