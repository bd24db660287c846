#pragma once

#include <functional>
#include <map>
#include <string>

#include "core/codes/bytes.h"
#include "core/device/error.h"

// Things that must survive any bytes. An exception that leaves a target is a finding.
// No target opens a file, a socket or a port.
namespace multidrop::fuzz {

using Targets = std::map<std::string, std::function<void(ByteSpan)>>;

Targets targets();

Targets adapterTargets();
Targets endpointTargets();
Targets fileTargets();
Targets jobTargets();
Targets wireTargets();
void runScript(ByteSpan bytes);

// Says whether `work` ran to its end without being refused.
inline bool accepted(const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const Error&) {
        return false;
    }
}

// Makes a finding of what does not hold.
inline void require(bool holds, const char* what) {
    if (!holds) throw std::logic_error(what);
}

}  // namespace multidrop::fuzz
