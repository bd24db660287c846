#include "app/commands/rescue.h"

#include "app/commands/command.h"
#include "core/connection/session.h"
#include "core/storage/spool/rescue.h"

namespace multidrop {
namespace {

int runRescue(const Arguments& arguments) {
    arguments.positional(0, 0);
    Rescue rescue;
    rescue.takeAbandoned();
    for (const std::string& failure : rescue.failures) printMessage(failure);
    for (const Rescue::File& file : rescue.files) printOut(file.path + "\n");
    return rescue.failures.empty() ? 0 : 1;
}

}  // namespace

Command rescueCommand() {
    return {.name = "rescue",
            .usage = "",
            .summary = "Make files of the output that runs which ended badly had not saved",
            .run = runRescue};
}

Rescue rescueAtStart() {
    Rescue rescue;
    rescue.takeAbandoned();
    for (const std::string& message : rescue.messages())
        printMessage("from an earlier run: " + message);
    return rescue;
}

bool rescueAtEnd(Session& session) {
    Rescue rescue;
    session.rescueOutput(rescue);
    for (const std::string& message : rescue.messages()) printMessage(message);
    return rescue.failures.empty();
}

}  // namespace multidrop
