#include "app/commands/command.h"
#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/storage/deck_reading.h"
#include "core/storage/files.h"
#include "core/storage/platform.h"
#include "ui/export/deck_export.h"

namespace multidrop {
namespace {

int convert(const Arguments& arguments) {
    const std::vector<std::string> words = arguments.positional(3, 3);
    if (words[0] != "convert")
        throw Error::badInput("there is no deck command '" + words[0] + "'; there is convert");
    const std::string& in = words[1];
    const std::string& out = words[2];
    const Settings settings(deckSettings(), arguments.assignments());
    DeckOptions options = DeckOptions::from(settings);
    if (arguments.has("from")) options.format = deckFormatNamed(arguments.value("from"));
    const DeckFormat to = arguments.has("to") ? deckFormatNamed(arguments.value("to"))
                                              : deckFormatFor(extensionOf(out));

    const DeckFile file = readDeckFile(in, options, TextOptions::from(settings));
    if (!file.warning().empty()) printMessage(file.warning());
    if (file.carets.count > 0) {
        printMessage(in + ": punched " + counted(file.carets.count, "caret") +
                     " (^) as the not sign (¬), the first on line " +
                     std::to_string(file.carets.firstLine) + "; code-page=1047 would keep them");
    }
    if (to == DeckFormat::Ebcdic) checkAllEbcdic(file.deck, in);
    saveDeck(file.deck, out, *options.codePage, to,
             [](std::size_t) { platform::stopIfInterrupted(); });
    printMessage("converted " + counted(file.deck.size(), "card") + " from " +
                 std::string(nameOf(file.format)) + " to " + std::string(nameOf(to)));
    return 0;
}

}  // namespace

Command deckCommand() {
    return {.name = "deck",
            .usage = "convert IN OUT [--from FORMAT] [--to FORMAT]",
            .summary = "Convert a card deck between text, ebcdic, binary and cbn",
            .takes = Command::Takes::Settings,
            .options =
                {{"from", "FORMAT", "The format of IN; by default it is told from the content"},
                 {"to", "FORMAT",
                  "The format of OUT; by default .ebc, .bin or .cbn picks it, or else it is text"}},
            .run = convert};
}

}  // namespace multidrop
