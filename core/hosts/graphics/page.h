#pragma once

#include <memory>
#include <string_view>

#include "core/hosts/graphics/source.h"
#include "core/protocol/channel/commands.h"

namespace multidrop::graphics {

class DisplayTask;

// One of the host's pictures. Function key 0, and a light button called MENU, leave any of them.
class Page {
public:
    virtual ~Page() = default;

    virtual void open(DisplayTask& display) = 0;
    virtual void pen(DisplayTask& display, channel::Address address) = 0;
    virtual void key(DisplayTask& display, const channel::ManualInput& input) = 0;
    virtual void tick(DisplayTask& /*display*/) {}
};

std::unique_ptr<Page> menuPage();
std::unique_ptr<Page> sketchPage();
std::unique_ptr<Page> solidPage();
std::unique_ptr<Page> formPage();

// A title, a rule under it, and the MENU button.
Source heading(std::string_view title);

// A ripple on a square mesh, with its hidden lines removed, in incremental vectors.
const Source& rippleSurface();

}  // namespace multidrop::graphics
