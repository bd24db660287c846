#include "app/commands/list.h"

#include "app/commands/batch_run.h"
#include "core/codes/text.h"
#include "core/device/keyboard.h"
#include "core/device/panel.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

// Presses the reader's START or ON LINE if its lamp is out, and says whether it was.
bool restartReader(const Station& station) {
    for (Panel* panel : station.all<Panel>()) {
        if (panel->name() != "Reader") continue;
        const char* legend = panel->lamp("START") != nullptr ? "START" : "ON LINE";
        if (panel->lamp(legend)->lit) return false;
        panel->operate(legend);
    }
    return true;
}

int runList(const Arguments& arguments) {
    BatchRun batch(arguments, arguments.model("cdc732"), arguments.runOptions("none"));
    if (arguments.has("line")) batch.session.connectAndWait();
    Keyboard& keyboard = *batch.station.first<Keyboard>();
    for (const char32_t letter : std::u32string_view(U"OFF")) keyboard.type(letter);
    keyboard.down(*keyboard.find("ETX"));

    std::size_t listed = 0;
    std::size_t stops = 0;
    const auto readerStopped = [&] {
        batch.bar.show(listed + batch.hopper.read(), batch.cards);
        return batch.terminal.idle() || batch.output.failed();
    };
    for (const DeckFile& file : batch.decks) {
        if (batch.output.failed()) break;
        batch.hopper.load(file);
        do {
            batch.session.waitUntil(readerStopped);
            platform::stopIfInterrupted();
            if (restartReader(batch.station)) ++stops;
        } while (!batch.hopper.empty() && !batch.output.failed());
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
