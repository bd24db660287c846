#pragma once

namespace multidrop {

enum class LineKind { Demo, None, Tcp, Listen, Telnet, Rfc2217, Serial, Replay, Test };

}  // namespace multidrop
