#include "core/storage/deck_reading.h"

#include "core/storage/files.h"

namespace multidrop {

DeckFile readDeckFile(const std::string& path, const DeckOptions& options,
                      const TextOptions& text) {
    const std::string bytes = readFile(path);
    return readDeck({path, asBytes(bytes), textDecoder(text)}, options);
}

}  // namespace multidrop
