#include "core/device/error.h"
#include "core/hosts/bridge/far_host.h"
#include "core/hosts/kinds.h"
#include "core/hosts/tektronix/plotter.h"
#include "core/protocol/channel/protocol.h"

namespace multidrop::tektronix {

HostKind kind() {
    std::vector<Setting> settings = bridge::farHostSettings();
    // The page shows only what the host sends, so an echo is never doubled.
    std::erase_if(settings, [](const Setting& setting) { return setting.name == "host-echoes"; });
    return {.id = "tektronix",
            .summary = "Makes a 2250 a Tektronix 4014 for a plain-text host",
            .settings = bridge::farHostSettings(),
            .create = [](const HostContext& context) -> std::unique_ptr<Endpoint> {
                if (context.dialler == nullptr) {
                    throw Error::badInput(
                        "the tektronix host needs --to tcp://HOST:PORT or --to telnet://HOST:PORT");
                }
                return std::make_unique<Plotter>(context);
            },
            .protocol = &channel::protocol(),
            .takesTo = true,
            .bridgeSettings = bridge::forTerminals(std::move(settings))};
}

}  // namespace multidrop::tektronix
