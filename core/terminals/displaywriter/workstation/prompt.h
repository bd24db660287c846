#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// Opens a prompt over the present page. It stays open if `answered` throws Error.
std::shared_ptr<Page> ask(Workstation& station, std::string prompt, std::string hint,
                          std::function<void(const std::string& answer)> answered,
                          std::string_view suggestion = {});
// "Type document name". `answered` gets it trimmed, and never empty.
std::shared_ptr<Page> askForName(Workstation& station, std::string hint,
                                 std::string_view suggestion,
                                 std::function<void(std::string_view name)> answered);
// The same, for one that is on the diskette. `answered` gets its full name.
std::shared_ptr<Page> askForDocument(Workstation& station, std::string_view suggestion,
                                     std::function<void(const std::string& name)> answered);
// For what cannot be undone. `deed` follows "Type YES to".
void confirm(Workstation& station, const std::string& deed, std::function<void()> confirmed);

}  // namespace multidrop::displaywriter
