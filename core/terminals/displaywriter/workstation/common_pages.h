#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/terminals/displaywriter/workstation/workstation.h"

// The prompts and pages, other than menus, that several tasks open.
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

// Lines to read, which the cursor keys scroll.
struct Listing {
    std::string title;
    std::vector<std::string> lines;
    std::string footnote = "Use ↓ and ↑ keys to scroll. When finished, press ENTER.";
    std::function<void(DisplayImage& image)> decorate;
};

inline constexpr int listingRows = 17;

std::shared_ptr<Page> listPage(Workstation& station, Listing listing);

// Figure 10. `finished` gets the changed format, unless the operator cancels.
std::shared_ptr<Page> marginsAndTabs(Workstation& station, const PageLayout& format,
                                     std::function<void(const PageLayout& changed)> finished);

}  // namespace multidrop::displaywriter
