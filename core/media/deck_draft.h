#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/media/deck_edit.h"

namespace multidrop {

// A deck that is being keyed. A card is the one that it started with until a line of text takes its
// place, so opening costs nothing and a card that is not touched cannot change. A copy is cheap.
class DeckDraft {
public:
    // A character for each column. It may hold what cannot be punched, and be too long.
    using Line = std::u32string;

    static constexpr std::size_t maxCards = 200'000;
    // Stands in a line for a column that no character punches; the column's holes are added to it.
    static constexpr char32_t holesOnly = 0x110000;

    struct Row {
        std::size_t original = 0;
        std::shared_ptr<const Line> line;  // if it is not the original card
    };
    using Rows = std::vector<Row>;

    // Throws Error if the deck has more than maxCards.
    DeckDraft(Deck original, const CodePage& page);

    const CodePage& codePage() const { return *page_; }
    // There is always a card, if only a blank one.
    std::size_t size() const { return rows_.size(); }
    // Without its closing blanks.
    Line line(std::size_t index) const;
    // A column that cannot be punched is blank.
    Card card(std::size_t index) const;
    Line lineOf(const Card& card) const;
    static bool isText(const Line& line);

    bool punchable(char32_t character, std::size_t column) const;
    // The first column of a card that cannot be punched.
    std::optional<std::size_t> fault(std::size_t index) const;

    static Row rowOf(Line line);
    Rows rows(std::size_t first, std::size_t end) const;
    // Puts `rows` in the place of `count` others, which it returns. Throws Error past maxCards.
    Rows exchange(std::size_t first, std::size_t count, const Rows& rows);

    // These two leave out a new blank card at the end, where the last release leaves the cursor.
    Deck deck() const;
    // What turns the original deck into this one.
    std::vector<Splice> splices() const;

private:
    std::size_t keptCards() const;

    Deck original_;
    const CodePage* page_;
    Rows rows_;
};

}  // namespace multidrop
