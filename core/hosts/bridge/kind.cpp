#include "core/device/error.h"
#include "core/hosts/bridge/far_host.h"
#include "core/hosts/bridge/relay.h"
#include "core/hosts/kinds.h"
#include "core/hosts/polling/poller.h"
#include "core/protocol/polled/decoder.h"

namespace multidrop::bridge {
namespace {

std::unique_ptr<Endpoint> create(const HostContext& context) {
    if (context.dialler == nullptr) {
        throw Error::badInput("the bridge needs --to tcp://HOST:PORT or --to telnet://HOST:PORT");
    }
    return std::make_unique<polling::Poller>(context, [context](polling::Display& display) {
        return std::make_unique<Relay>(context, display);
    });
}

}  // namespace

HostKind kind() {
    std::vector<Setting> settings = farHostSettings();
    for (Setting& setting : polling::pollerSettings()) settings.push_back(std::move(setting));
    return {.id = "bridge",
            .summary = "Polls 2265s and SD 1110s, and joins each to a line-mode host",
            .settings = std::move(settings),
            .create = create,
            .protocol = &polled::protocol(),
            .takesTo = true,
            .bridgeSettings = forTerminals(farHostSettings())};
}

}  // namespace multidrop::bridge
