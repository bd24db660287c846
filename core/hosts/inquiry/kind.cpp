#include "core/hosts/inquiry/clerk.h"
#include "core/hosts/kinds.h"
#include "core/hosts/polling/poller.h"
#include "core/protocol/polled/decoder.h"

namespace multidrop::inquiry {
namespace {

std::unique_ptr<Endpoint> create(const HostContext& context) {
    const auto stockroom = std::make_shared<Stockroom>(Stockroom{context.log});
    return std::make_unique<polling::Poller>(context, [stockroom](polling::Display& display) {
        return std::make_unique<Clerk>(*stockroom, display);
    });
}

}  // namespace

HostKind kind() {
    return {.id = "inquiry",
            .summary = "Polls 2265s and SD 1110s as a 2701 does, and runs a parts catalogue",
            .settings = polling::pollerSettings(),
            .create = create,
            .protocol = &polled::protocol()};
}

}  // namespace multidrop::inquiry
