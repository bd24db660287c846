#include "app/commands/batch_run.h"

#include "core/storage/deck_reading.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

std::vector<DeckFile> readDecks(const Arguments& arguments, const Settings& settings) {
    std::vector<DeckFile> decks;
    DeckOptions options = DeckOptions::from(settings);
    for (const std::string& path : arguments.positional(0)) {
        decks.push_back(readDeckFile(path, options, TextOptions::from(settings)));
        options.room -= decks.back().deck.size();
        platform::stopIfInterrupted();
    }
    return decks;
}

std::size_t cardsIn(const std::vector<DeckFile>& decks) {
    std::size_t cards = 0;
    for (const DeckFile& file : decks) cards += file.deck.size();
    return cards;
}

}  // namespace

BatchRun::BatchRun(std::string commandName, const Arguments& arguments, const Model& model,
                   const RunOptions& options, PaperOutput::Writing writing)
    : command(std::move(commandName)),
      session(model, options),
      station(session.station()),
      terminal(*session.drops().front()->terminal),
      entry(*station.first<JobEntry>()),
      hopper(*station.first<Hopper>()),
      paper(*station.first<Paper>()),
      decks(readDecks(arguments, session.settings())),
      cards(cardsIn(decks)),
      target(arguments.has("print") ? arguments.value("print") : "-"),
      output(
          paper, target,
          [this](const std::string& file) {
              if (file != target) say("wrote " + file);
          },
          writing) {
    hopper.clear();
    for (const DeckFile& file : decks) {
        if (!file.warning().empty()) printMessage(file.warning());
    }
}

void BatchRun::finishPrinting() {
    terminal.finishOutput();
    output.finish();
}

void BatchRun::say(const std::string& message) {
    bar.clear();
    if (output.writingToStream() || !lateMessages.empty()) return lateMessages.add(message);
    printMessage(message);
}

bool BatchRun::attempt(const std::function<void()>& work) {
    try {
        work();
    } catch (const Error& error) {
        say(error.what());
        return false;
    }
    return true;
}

}  // namespace multidrop
