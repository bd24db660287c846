#include "tests/fuzz/targets.h"

namespace multidrop::fuzz {

Targets targets() {
    Targets all{{"script", runScript}};
    all.merge(adapterTargets());
    all.merge(endpointTargets());
    all.merge(fileTargets());
    all.merge(jobTargets());
    all.merge(wireTargets());
    return all;
}

}  // namespace multidrop::fuzz
