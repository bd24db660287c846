#include <algorithm>
#include "app/commands/batch_run.h"
#include "app/commands/command.h"
#include "core/codes/text.h"
#include "core/connection/operations.h"
#include "core/protocol/bsc/code.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

// Off line, the reader stops after a card that holds an ETX.
bool stoppedByEtx(const Hopper& hopper) {
    return hopper.read() > 0 && std::ranges::count(hopper.deck()[hopper.read() - 1].ebcdic(0),
                                                   bsc::ebcdicControls.etx) > 0;
}

int runList(const Arguments& arguments) {
    arguments.positional(1);
    BatchRun batch("list", arguments, arguments.model("cdc732"), arguments.runOptions("none"),
                   PaperOutput::Writing::AtOnce);
    if (arguments.has("line")) batch.session.connectAndWait();
    const Action& list = operations::findAction(batch.station, "list-and-stay");

    std::size_t listed = 0;
    std::size_t stops = 0;
    const auto readerStopped = [&] {
        batch.bar.show(listed + batch.hopper.read(), batch.cards);
        return batch.terminal.idle() || batch.output.failed();
    };
    for (const DeckFile& file : batch.decks) {
        if (batch.output.failed()) break;
        batch.hopper.load(file);
        while (!batch.hopper.empty() && !batch.output.failed()) {
            operations::act(batch.session, batch.station, list);
            batch.session.waitUntil(readerStopped);
            platform::stopIfInterrupted();
            if (stoppedByEtx(batch.hopper)) ++stops;
        }
        listed += file.deck.size();
    }
    batch.bar.clear();
    batch.finishPrinting();
    if (stops > 0) {
        printMessage(counted(stops, "card") + " held an ETX; the reader was started again");
    }
    batch.session.finish();
    return 0;
}

}  // namespace

Command listCommand() {
    return {.name = "list",
            .usage = "DECK... [--print FILE]",
            .summary = "List decks on a CDC 732's printer, off line",
            .needs = Command::Needs::Drawing,
            .takes = Command::Takes::Line,
            .options = {printOption},
            .run = runList};
}

}  // namespace multidrop
