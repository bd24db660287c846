#include "ui/export/deck_export.h"

#include "core/storage/files.h"
#include "core/storage/output_file.h"

namespace multidrop {

void writeDeck(const Deck& deck, DeckFormat format, const CodePage& page, Output& file,
               const std::function<void(std::size_t)>& progress) {
    writeDeck(deck, format, page, [&](std::string_view piece, std::size_t cards) {
        file.write(piece);
        if (progress) progress(cards);
    });
}

void saveDeck(const Deck& deck, const std::string& path, const CodePage& page,
              std::optional<DeckFormat> format, const std::function<void(std::size_t)>& progress) {
    OutputFile file(path);
    writeDeck(deck, format.value_or(deckFormatFor(extensionOf(path))), page, file, progress);
    file.commit();
}

}  // namespace multidrop
