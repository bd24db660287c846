#include "core/media/deck.h"

#include <algorithm>
#include <cstring>

namespace multidrop {

Card Deck::operator[](std::size_t index) const {
    const std::string_view bytes = pool_[cards_.at(index)];
    if (bytes.size() <= Card::width) return Card::fromEbcdic(asBytes(bytes));
    Card card;
    std::memcpy(card.columns.data(), bytes.data(), sizeof card.columns);
    return card;
}

void Deck::addEbcdic(ByteSpan codes) {
    cards_.push_back(keep(codes));
}

void Deck::append(const Deck& other) {
    // Sharing the bytes of many small decks would use up the pool's positions.
    if (other.pool_.bytes() <= Pool::maxItemSize) {
        for (const Pool::Item card : other.cards_) cards_.push_back(pool_.add(other.pool_[card]));
        return;
    }
    const std::uint32_t shift = pool_.adopt(other.pool_);
    for (const Pool::Item card : other.cards_) cards_.push_back({card.position + shift, card.size});
}

void Deck::insert(std::size_t index, const Card& card) {
    cards_.insert(cards_.begin() + static_cast<std::ptrdiff_t>(std::min(index, size())),
                  keep(card));
}

void Deck::replace(std::size_t index, const Card& card) {
    cards_.at(index) = keep(card);
}

void Deck::erase(std::size_t index) {
    if (index < size()) cards_.erase(cards_.begin() + static_cast<std::ptrdiff_t>(index));
}

Pool::Item Deck::keep(const Card& card) {
    if (const auto codes = card.ebcdic()) return keep(*codes);
    return pool_.add({reinterpret_cast<const char*>(card.columns.data()), sizeof card.columns});
}

Pool::Item Deck::keep(ByteSpan codes) {
    const std::string_view bytes = asText(codes).substr(0, Card::width);
    return pool_.add(bytes.substr(0, bytes.find_last_not_of(char{ebcdicBlank}) + 1));
}

}  // namespace multidrop
