#include "core/terminals/ibm2250/model.h"

#include "core/protocol/channel/protocol.h"
#include "core/terminals/ibm2250/control_unit.h"

namespace multidrop::ibm2250 {

Model model() {
    return {
        .id = "ibm2250",
        .title = "IBM 2250 Display Unit",
        .summary =
            "A vector display of 1967 that runs its own programs, with a light pen and 32 "
            "function keys.",
        .settings =
            {
                Setting::integer("displays", 1, 1, channel::mostDisplays,
                                 "How many of the 2840's four displays have a window"),
                Setting::toggle("display-multiplexer", true,
                                "The 2840 has the feature that attaches displays 2 and 3"),
                Setting::toggle("flicker", true,
                                "A picture that takes over 25 ms to draw slows down and flickers"),
                Setting::integer("pen-radius", 6, 1, 32,
                                 "How far around its tip the light pen sees, in raster units"),
                Setting::toggle("alphameric-keyboard", true, "The alphameric keyboard is fitted"),
                Setting::toggle(
                    "endless-jump", false,
                    "JUMP with no unprotected area searches until the display is disabled"),
                Setting::toggle("function-keyboard", true,
                                "The programmed function keyboard is fitted"),
                Setting::integer("overlay", 0, 0, 255,
                                 "The code punched in the function keyboard's overlay"),
                Setting::toggle("copier", true, "The 2285 Display Copier is attached"),
            },
        .create = [](const Context& context) -> std::unique_ptr<Terminal> {
            return std::make_unique<ControlUnit>(context);
        },
        .protocol = &channel::protocol(),
        .demoHost = "graphics",
        .demoScript = "wait text SKETCH\nsleep 100\n",
    };
}

}  // namespace multidrop::ibm2250
