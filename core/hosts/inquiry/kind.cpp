#include "core/hosts/inquiry/kind.h"

#include "core/hosts/inquiry/clerk.h"
#include "core/hosts/polling/poller.h"
#include "core/protocol/polled/decoder.h"

namespace multidrop::inquiry {
namespace {

class Inquiry final : public polling::Application {
public:
    explicit Inquiry(const HostContext& context) : stockroom_{context.log} {}

    std::unique_ptr<polling::Dialogue> open(polling::Display& display) override {
        return std::make_unique<Clerk>(stockroom_, display);
    }

private:
    Stockroom stockroom_;
};

}  // namespace

HostKind kind() {
    return {.id = "inquiry",
            .summary = "Polls 2265s and SD 1110s as a 2701 does, and runs a parts catalogue",
            .settings = polling::pollerSettings(),
            .create = [](const HostContext& context) -> std::unique_ptr<Endpoint> {
                return std::make_unique<polling::Poller>(context,
                                                         std::make_unique<Inquiry>(context));
            },
            .protocol = &polled::protocol()};
}

}  // namespace multidrop::inquiry
