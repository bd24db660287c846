#pragma once

#include <QString>
#include <functional>

#include "core/media/deck.h"

class QWidget;

namespace multidrop {

// Asks for a file and a format, and saves in the background. `deck` is called in that thread, and
// gives about so many `cards`. `saved` is called here, once the file is whole.
void saveDeckAs(QWidget& parent, const QString& stem, std::size_t cards, std::function<Deck()> deck,
                const CodePage& page, std::function<void()> saved);

}  // namespace multidrop
