// A target for each terminal's and each host's line input.
#include "core/catalogue/catalogue.h"
#include "tests/fuzz/bench.h"
#include "tests/fuzz/targets.h"

namespace multidrop::fuzz {
namespace {

void runTerminal(const Model& model, ByteSpan bytes) {
    Input input(bytes);
    Bench bench(model.settings, *model.protocol, input);
    if (const auto made = bench.create(model)) bench.run(*made, made->stations().data());
}

void runHost(const HostKind& kind, ByteSpan bytes) {
    Input input(bytes);
    Bench bench(kind.settings, *kind.protocol, input);
    if (const auto made = bench.create(kind)) bench.run(*made, nullptr);
}

}  // namespace

Targets endpointTargets() {
    Targets all;
    for (const Model& model : models())
        all[model.id] = [&model](ByteSpan bytes) { runTerminal(model, bytes); };
    for (const HostKind& kind : hostKinds())
        all[kind.id] = [&kind](ByteSpan bytes) { runHost(kind, bytes); };
    return all;
}

}  // namespace multidrop::fuzz
