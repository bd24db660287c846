#pragma once

#include <vector>

#include "core/device/settings.h"

namespace multidrop::displaywriter {

// What a section of the program diskette can hold; nothing, if there is no such section.
std::vector<Setting> sectionSettings(std::string_view section);

// A setup's options and the modem description, which the model's own settings override by name.
std::vector<Setting> setupOptions();
std::vector<Setting> modemOptions();
std::vector<Setting> marginOptions();

}  // namespace multidrop::displaywriter
