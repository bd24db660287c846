#pragma once

#include "app/script/verb.h"
#include "core/device/transmitter.h"

namespace multidrop {

// connect, disconnect, add, use, feed, sent, signal, fault and pace
std::vector<Verb> lineVerbs();

// Takes the next argument as the name of a modem signal.
ModemSignal takeSignal(Invocation& call);

}  // namespace multidrop
