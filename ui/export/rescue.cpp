#include "ui/export/rescue.h"

#include "core/connection/connection.h"
#include "core/media/paper.h"
#include "core/media/stacker.h"
#include "core/storage/files.h"
#include "core/storage/output_file.h"
#include "ui/export/deck_export.h"

namespace multidrop {
namespace {

std::string rescueFolder() {
    return userDataFolder() + "/rescued";
}

}  // namespace

std::string rescue(const Paper& paper, std::string_view stem) {
    NewFile file(rescueFolder());
    std::string text;
    for (std::size_t line = 0; line < paper.printout().size(); ++line) {
        text.clear();
        paper.printout().appendText(text, {line, line + 1});
        file.write(text);
    }
    return file.commit(stem, "txt");
}

std::string rescue(const Stacker& stacker, std::string_view stem) {
    NewFile file(rescueFolder());
    writeDeck(stacker.deck(), DeckFormat::Binary, stacker.codePage(), file);
    return file.commit(stem, "bin");
}

}  // namespace multidrop
