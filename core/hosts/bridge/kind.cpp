#include "core/hosts/bridge/kind.h"

#include "core/device/error.h"
#include "core/hosts/bridge/relay.h"
#include "core/hosts/polling/poller.h"
#include "core/protocol/polled/decoder.h"

namespace multidrop::bridge {
namespace {

FarHost farHostOf(const Settings& settings) {
    const std::string& end = settings.text("line-end");
    return {.lineEnd = end == "cr" ? "\r" : (end == "lf" ? "\n" : "\r\n"),
            .lowerCase = settings.is("letters", "lower"),
            .echoes = settings.on("host-echoes")};
}

class Bridge final : public polling::Application {
public:
    explicit Bridge(HostContext context) : context_(std::move(context)) {}

    std::unique_ptr<polling::Dialogue> open(polling::Display& display) override {
        return std::make_unique<Relay>(context_, farHostOf(context_.settings), display);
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
    std::vector<Setting> settings{
        Setting::choice("line-end", {"cr", "crlf", "lf"},
                        "What ends each line sent to the far host"),
        Setting::choice("letters", {"upper", "lower"}, "The case of the letters sent to it"),
        Setting::toggle("host-echoes", false, "It sends back what it gets, and that is not shown"),
    };
    for (Setting& setting : polling::pollerSettings()) settings.push_back(std::move(setting));
    return {.id = "bridge",
            .summary = "Polls 2265s and SD 1110s, and joins each to a line-mode host",
            .settings = std::move(settings),
            .create = create,
            .protocol = &polled::protocol(),
            .takesTo = true};
}

}  // namespace multidrop::bridge
