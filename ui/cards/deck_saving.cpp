#include "ui/cards/deck_saving.h"

#include "ui/export/deck_export.h"
#include "ui/qt_text.h"
#include "ui/widgets/saving.h"

namespace multidrop {

void saveDeckAs(QWidget& parent, const QString& stem, std::size_t cards, std::function<Deck()> deck,
                const CodePage& page, std::function<void()> saved) {
    std::vector<FileKind> kinds;
    kinds.reserve(deckFormats.size());
    for (const DeckFormatInfo& info : deckFormats)
        kinds.push_back({qs(info.title), qs(info.extension)});
    const auto file = askWhereToSave(&parent, "Save Deck", stem, kinds);
    if (!file) return;
    workInBackground(
        &parent, "Saving the deck…", cards,
        [deck = std::move(deck), &page, file](const Progress& progress) {
            saveDeck(deck(), file->path, page, deckFormats[file->kind].format, progress);
        },
        std::move(saved));
}

}  // namespace multidrop
