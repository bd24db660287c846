#include "core/protocol/polled/drop_model.h"

#include "core/protocol/polled/decoder.h"

namespace multidrop::polled {

Model dropModel(Model own, std::string_view sendKey) {
    own.protocol = &protocol();
    own.demoHost = "inquiry";
    own.bridgeHost = "bridge";
    own.demoScript = "wait text HELP\nwait unlocked\ntype LIST\nkey " + std::string(sendKey) +
                     "\nwait new-text NEXT PAGE\nwait unlocked\ntype CHANGE 1052\n";
    own.nthAddress = [](int n) -> Assignments { return {{"address", std::to_string(n)}}; };
    return own;
}

}  // namespace multidrop::polled
