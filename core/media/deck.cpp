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
    mayHoldControls_ = mayHoldControls_ || other.mayHoldControls_;
    // Sharing the bytes of many small decks would use up the pool's positions.
    if (other.pool_.bytes() <= Pool::maxItemSize) {
        for (const Pool::Item card : other.cards_) cards_.push_back(pool_.add(other.pool_[card]));
        return;
    }
    const std::uint32_t shift = pool_.adopt(other.pool_);
    for (const Pool::Item card : other.cards_) cards_.push_back({card.position + shift, card.size});
}

void Deck::splice(std::size_t first, std::size_t removed, const Deck& cards) {
    const auto at = [this](std::size_t index) {
        return cards_.begin() + static_cast<std::ptrdiff_t>(index);
    };
    const std::size_t end = size();
    append(cards);
    if (removed == cards.size()) {
        std::copy(at(end), cards_.end(), at(first));
        return cards_.resize(end);
    }
    std::rotate(at(first + removed), at(end), cards_.end());
    cards_.erase(at(first), at(first + removed));
}

Pool::Item Deck::keep(const Card& card) {
    if (const auto codes = card.ebcdic()) return keep(*codes);
    mayHoldControls_ = true;
    return pool_.add({reinterpret_cast<const char*>(card.columns.data()), sizeof card.columns});
}

Pool::Item Deck::keep(ByteSpan codes) {
    const std::string_view bytes = asText(codes).substr(0, Card::width);
    Byte lowest = ebcdicBlank;
    for (const Byte code : codes) lowest = std::min(lowest, code);
    mayHoldControls_ = mayHoldControls_ || lowest < ebcdicBlank;
    return pool_.add(bytes.substr(0, bytes.find_last_not_of(char{ebcdicBlank}) + 1));
}

}  // namespace multidrop
