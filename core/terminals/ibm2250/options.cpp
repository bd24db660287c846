#include "core/terminals/ibm2250/options.h"

#include "core/device/error.h"
#include "core/protocol/channel/commands.h"

namespace multidrop::ibm2250 {

Options::Options(const Settings& settings)
    : displays(settings.integer("displays")),
      attachedDisplays(settings.on("display-multiplexer") ? channel::maxDisplays : 2),
      flicker(settings.on("flicker")),
      penRadius(settings.integer("pen-radius")),
      alphamericKeyboard(settings.on("alphameric-keyboard")),
      endlessJump(settings.on("endless-jump")),
      functionKeyboard(settings.on("function-keyboard")),
      overlay(static_cast<Byte>(settings.integer("overlay"))),
      legends(*parseLegends(settings.text("legends"))),
      copier(settings.on("copier")) {
    if (displays > attachedDisplays) {
        throw Error::badInput("more than 2 displays need display-multiplexer=on");
    }
}

std::vector<Setting> describeOptions() {
    return {
        Setting::integer("displays", 1, 1, channel::maxDisplays,
                         "How many of the 2840's four displays have a window")
            .titled("Screen", "Displays"),
        Setting::toggle("display-multiplexer", true,
                        "The 2840 has the feature that attaches displays 2 and 3")
            .titled("Screen", "Display multiplexer"),
        Setting::toggle("flicker", true,
                        "A picture that takes over 25 ms to draw slows down and flickers")
            .titled("Screen", "Flicker")
            .changesLive(),
        Setting::integer("pen-radius", 6, 1, 32,
                         "How far around its tip the light pen sees, in raster units")
            .titled("Screen", "Light pen's field of view")
            .changesLive(),
        Setting::toggle("alphameric-keyboard", true, "The alphameric keyboard is fitted")
            .titled("Keyboard", "Alphameric keyboard"),
        Setting::toggle("endless-jump", false,
                        "JUMP with no unprotected area searches until the display is disabled")
            .titled("Keyboard", "Endless JUMP"),
        Setting::toggle("function-keyboard", true, "The programmed function keyboard is fitted")
            .titled("Keyboard", "Function keyboard"),
        Setting::integer("overlay", 0, 0, 255,
                         "The code punched in the function keyboard's overlay")
            .titled("Keyboard", "Overlay code")
            .changesLive(),
        legendsSetting().changesLive(),
        Setting::toggle("copier", true, "The 2285 Display Copier is attached")
            .titled("Printer", "Display copier"),
        encodingSetting(),
    };
}

}  // namespace multidrop::ibm2250
