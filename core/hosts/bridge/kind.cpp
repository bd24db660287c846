#include "core/hosts/bridge/kind.h"

#include "core/device/error.h"
#include "core/hosts/bridge/far_host.h"
#include "core/hosts/bridge/relay.h"
#include "core/hosts/polling/poller.h"
#include "core/protocol/polled/decoder.h"

namespace multidrop::bridge {
namespace {

class Bridge final : public polling::Application {
public:
    explicit Bridge(HostContext context) : context_(std::move(context)) {}

    std::unique_ptr<polling::Dialogue> open(polling::Display& display) override {
        return std::make_unique<Relay>(context_, display);
    }

private:
    HostContext context_;
};

std::unique_ptr<Endpoint> create(const HostContext& context) {
    if (context.dialler == nullptr) {
        throw Error::badInput("the bridge needs --to tcp://HOST:PORT or --to telnet://HOST:PORT");
    }
    return std::make_unique<polling::Poller>(context, std::make_unique<Bridge>(context));
}

}  // namespace

HostKind kind() {
    std::vector<Setting> settings = farHostSettings();
    for (Setting& setting : polling::pollerSettings()) {
        if (setting.name == "roll-call") setting.lineDefaults = {{&LineTraits::bridged, "off"}};
        settings.push_back(std::move(setting));
    }
    return {.id = "bridge",
            .summary = "Polls 2265s and SD 1110s, and joins each to a line-mode host",
            .settings = std::move(settings),
            .create = create,
            .protocol = &polled::protocol(),
            .takesTo = true,
            .bridgeSettings = forTerminals(farHostSettings())};
}

}  // namespace multidrop::bridge
