#pragma once

#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// Figure 7.
void showTaskSelection(Workstation& station);

// Figures 14 to 21. Throws Error while the printer is busy.
void openProgramDisketteTasks(Workstation& station);

// The four setups, and how a menu lists one.
std::vector<Settings> storedSetups(const ProgramDiskette& program);
std::string setupLabel(const Settings& setup);
inline constexpr std::string_view setupHeading = "SETUP NAME          PROTOCOL";

}  // namespace multidrop::displaywriter
