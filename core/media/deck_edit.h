#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/media/deck.h"

namespace multidrop {

// Cards that take the place of others. Either side may be empty.
struct Splice {
    std::size_t first = 0;
    std::size_t removed = 0;
    Deck cards;

    static Splice one(std::size_t first, std::size_t removed, const Card& card) {
        Splice splice{first, removed};
        splice.cards.add(card);
        return splice;
    }
};

// What an operator does to the cards in a hopper, in the order of these fields.
struct DeckEdit {
    bool takeAway = false;        // all the cards go
    bool newDeck = false;         // a deck starts behind those that wait, and splices count from it
    std::vector<Splice> splices;  // each counts the cards as the one before left them
    std::optional<std::size_t> putBackFrom;  // this card and those after it wait again
    bool ready = false;  // the deck is complete, so the reader is started as for a file
    bool saved = false;  // the cards are in a file, so the next deck may take their place
};

}  // namespace multidrop
