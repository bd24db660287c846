#pragma once

#include <algorithm>
#include <deque>
#include <string>
#include <string_view>
#include <utility>

#include "core/device/signal.h"
#include "core/media/deck_draft.h"
#include "core/media/drum_card.h"

namespace multidrop {

// The keys of a card punch, working on a whole deck. A key that is refused throws Error, with
// nothing changed. No key alters a card that is not all text: such a card is only replaced whole.
class Keypunch {
public:
    // Both count from 0. The cursor may stand past the end of a card's text.
    struct Place {
        std::size_t card = 0;
        std::size_t column = 0;

        auto operator<=>(const Place&) const = default;
    };

    // Cards from `first` up to, but not including, `end`.
    struct Cards {
        std::size_t first = 0;
        std::size_t end = 0;
    };

    struct Numbering {
        std::u32string prefix;
        long first = 10;
        long step = 10;
    };

    static constexpr std::size_t maxColumns = 1000;  // of a line that is too long to punch
    static constexpr std::size_t maxUndoneCards = 1'000'000;

    Keypunch(Deck deck, const CodePage& page, const DrumCard& drum = drumCards.front())
        : draft_(std::move(deck), page), drum_(&drum) {}

    const DeckDraft& draft() const { return draft_; }
    const DrumCard& drum() const { return *drum_; }
    void setDrum(const DrumCard& drum);
    bool capitals = true;    // small letters are keyed as capitals
    bool inserting = false;  // else a key replaces what is in its column

    Place cursor() const { return cursor_; }
    // With `select`, the selection reaches to the new place.
    void moveTo(Place place, bool select = false);
    // To the drum's next or previous field.
    void skip(bool back = false);
    // The ends of the selection. One that is not within a card is of whole cards.
    std::pair<Place, Place> selection() const { return std::minmax(anchor_, cursor_); }
    bool selected() const { return anchor_ != cursor_; }
    bool wholeCardsSelected() const { return anchor_.card != cursor_.card; }
    // The selected cards, or else the card at the cursor.
    Cards selectedCards() const;
    void selectAll();
    // A card that is not text is its ~raw line, which paste() turns back.
    std::string selectedText() const;

    void key(std::u32string_view text);
    // DUP: copies a column, or the rest of the field, from the card before.
    void duplicate(bool wholeField = false);
    void duplicateCards();
    // REL: a new card after this one, or before it from column 1 of a card with text.
    void release();
    void backspace();
    // Deletes the selection, the character at the cursor, or a blank card.
    void erase();
    void removeCards();
    void replaceCard(const Card& card);
    // UTF-8. One line with no end is keyed; more become cards.
    void paste(std::string_view text);
    // Numbers the selected cards, or else all. Returns how many it passed over because they are
    // not text or have something else in that field.
    std::size_t number(const Numbering& numbering);

    bool canUndo() const { return !done_.empty(); }
    bool canRedo() const { return !undone_.empty(); }
    void undo() { reverse(done_, undone_); }
    void redo() { reverse(undone_, done_); }
    // Changes whenever the cards do, and comes back when that is undone. It starts at 0.
    std::size_t version() const { return version_; }

    // The first place that cannot be punched, looking from a card on and then from the start.
    std::optional<Place> findFault(std::size_t from = 0) const;

    Signal<> changed;

private:
    using Line = DeckDraft::Line;

    // What would take a change back.
    struct Step {
        std::size_t first = 0;
        std::size_t count = 0;
        DeckDraft::Rows rows;
        Place cursor;
        std::size_t version = 0;
    };

    Line textAtCursor() const;
    Line lineFrom(std::string_view text) const;
    void put(std::u32string_view text, bool insert);
    void shiftOut(Line& line, std::size_t column, std::size_t count) const;
    void changeLine(Line line, std::size_t column, bool typing = false);
    void change(Cards old, const DeckDraft::Rows& rows, Place cursor, bool typing = false);
    void reverse(std::deque<Step>& from, std::deque<Step>& to);

    DeckDraft draft_;
    const DrumCard* drum_;
    Place cursor_;
    Place anchor_;
    std::deque<Step> done_;
    std::deque<Step> undone_;
    std::size_t heldCards_ = 0;  // in done_, with one more for each step
    bool typing_ = false;        // more keys on this card join the last step
    std::size_t version_ = 0;
    std::size_t versions_ = 0;
};

}  // namespace multidrop
