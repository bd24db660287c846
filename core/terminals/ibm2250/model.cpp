#include "core/terminals/ibm2250/model.h"

#include "core/protocol/channel/protocol.h"
#include "core/terminals/ibm2250/control_unit.h"
#include "core/terminals/ibm2250/options.h"

namespace multidrop::ibm2250 {

Model model() {
    return {
        .id = "ibm2250",
        .title = "IBM 2250 Display Unit",
        .summary =
            "A vector display of 1967 that runs its own programs, with a light pen and 32 "
            "function keys.",
        .settings = describeOptions(),
        .create = [](const Context& context) -> std::unique_ptr<Terminal> {
            return std::make_unique<ControlUnit>(context);
        },
        .protocol = &channel::protocol(),
        .demoHost = "graphics",
        .demoScript = "wait text SKETCH\nsleep 100\n",
        .bridgeHost = "tektronix",
    };
}

}  // namespace multidrop::ibm2250
