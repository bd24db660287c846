#pragma once

#include <vector>

#include "core/media/card.h"
#include "core/media/pool.h"

namespace multidrop {

// Cards in order, kept at about a byte for each column in use. A copy is cheap.
class Deck {
public:
    // Reading a file, loading a hopper and punching all stop at this many cards.
    static constexpr std::size_t maxCards = 2'500'000;

    std::size_t size() const { return cards_.size(); }
    bool empty() const { return cards_.empty(); }
    Card operator[](std::size_t index) const;

    void add(const Card& card) { cards_.push_back(keep(card)); }
    // The same as add(Card::fromEbcdic(codes)), but faster.
    void addEbcdic(ByteSpan codes);
    void append(const Deck& other);
    // Puts `cards` in the place of `removed` cards from `first` on, all of which are there.
    void splice(std::size_t first, std::size_t removed, const Deck& cards);
    // False if no card has a control code or an invalid punch, which saves looking at each.
    bool mayHoldControls() const { return mayHoldControls_; }
    // Frees the spare room of a complete deck, so that thousands of small ones take little memory.
    void trim() { pool_.trim(); }

private:
    // A card is stored as its EBCDIC codes less trailing blanks, or, if it has none, its 160 bytes.
    Pool::Item keep(const Card& card);
    Pool::Item keep(ByteSpan codes);

    Pool pool_;
    std::vector<Pool::Item> cards_;
    bool mayHoldControls_ = false;
};

}  // namespace multidrop
