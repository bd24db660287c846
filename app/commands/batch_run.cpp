#include "app/commands/batch_run.h"

#include "core/connection/files.h"

namespace multidrop {
namespace {

std::vector<DeckFile> readDecks(const Arguments& arguments, const Settings& settings) {
    std::vector<DeckFile> decks;
    for (const std::string& path : arguments.positional(1)) {
        decks.push_back(readDeck(path, asBytes(readFile(path)), DeckOptions::from(settings)));
    }
    return decks;
}

std::size_t cardsIn(const std::vector<DeckFile>& decks) {
    std::size_t cards = 0;
    for (const DeckFile& file : decks) cards += file.deck.size();
    return cards;
}

}  // namespace

BatchRun::BatchRun(const Arguments& arguments, const Model& model, const RunOptions& options)
    : session(model, options),
      station(session.station()),
      terminal(dynamic_cast<cdc730::BatchTerminal&>(*session.drops().front()->terminal)),
      hopper(*station.first<Hopper>()),
      decks(readDecks(arguments, session.settings())),
      cards(cardsIn(decks)),
      target(arguments.has("print") ? arguments.value("print") : "-"),
      output(*station.first<Paper>(), target) {
    hopper.clear();
    for (const DeckFile& file : decks) {
        if (!file.warning().empty()) printMessage(file.warning());
    }
}

void BatchRun::finishPrinting() {
    terminal.finishOutput();
    for (const std::string& file : output.finish()) {
        if (file != target) printMessage("wrote " + file);
    }
}

}  // namespace multidrop
