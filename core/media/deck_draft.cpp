#include "core/media/deck_draft.h"

#include <algorithm>
#include <utility>

#include "core/device/error.h"
#include "core/media/text_deck.h"

namespace multidrop {
namespace {

Error keypunchFull() {
    return Error::failed("the keypunch holds at most 200,000 cards");
}

}  // namespace

DeckDraft::DeckDraft(Deck original, const CodePage& page)
    : original_(std::move(original)), page_(&page) {
    if (original_.size() > maxCards) throw keypunchFull();
    rows_.resize(original_.size());
    for (std::size_t index = 0; index < rows_.size(); ++index) rows_[index].original = index;
    if (rows_.empty()) rows_.push_back(rowOf({}));
}

DeckDraft::Line DeckDraft::line(std::size_t index) const {
    const Row& row = rows_[index];
    return row.line ? *row.line : lineOf(original_[row.original]);
}

Card DeckDraft::card(std::size_t index) const {
    const Row& row = rows_[index];
    if (!row.line) return original_[row.original];
    Card card;
    for (std::size_t column = 0; column < std::min(row.line->size(), Card::width); ++column) {
        const char32_t character = (*row.line)[column];
        if (character >= holesOnly) {
            card.columns[column] = static_cast<hollerith::Column>(character - holesOnly);
        } else if (const auto code = punchOf(character, *page_);
                   code && CodePage::isGraphic(*code)) {
            card.columns[column] = hollerith::fromEbcdic(*code);
        }
    }
    return card;
}

DeckDraft::Line DeckDraft::lineOf(const Card& card) const {
    Line line(card.length(), U' ');
    for (std::size_t column = 0; column < line.size(); ++column) {
        const Byte code = hollerith::toEbcdic(card.columns[column]).value_or(0);
        const char32_t character = page_->character(code);
        const bool text = CodePage::isGraphic(code) && character != U'\u00A0' &&
                          (character != U'^' || punchOf(character, *page_) == code);
        line[column] = text ? character : holesOnly + card.columns[column];
    }
    return line;
}

bool DeckDraft::isText(const Line& line) {
    return std::ranges::all_of(line, [](char32_t character) { return character < holesOnly; });
}

// A no-break space has a punch, but whoever pastes one means a blank.
bool DeckDraft::punchable(char32_t character, std::size_t column) const {
    if (column >= Card::width) return character == U' ';
    if (character >= holesOnly) return true;
    const auto code = page_->code(character);
    return code && CodePage::isGraphic(*code) && character != U'\u00A0';
}

std::optional<std::size_t> DeckDraft::fault(std::size_t index) const {
    const Line* line = rows_[index].line.get();
    for (std::size_t column = 0; line != nullptr && column < line->size(); ++column) {
        if (!punchable((*line)[column], column)) return column;
    }
    return std::nullopt;
}

DeckDraft::Row DeckDraft::rowOf(Line line) {
    line.resize(line.find_last_not_of(U' ') + 1);
    return {.line = std::make_shared<const Line>(std::move(line))};
}

DeckDraft::Rows DeckDraft::rows(std::size_t first, std::size_t end) const {
    return {rows_.begin() + static_cast<std::ptrdiff_t>(first),
            rows_.begin() + static_cast<std::ptrdiff_t>(end)};
}

DeckDraft::Rows DeckDraft::exchange(std::size_t first, std::size_t count, const Rows& rows) {
    if (size() - count + rows.size() > maxCards) throw keypunchFull();
    const auto start = rows_.begin() + static_cast<std::ptrdiff_t>(first);
    const auto end = start + static_cast<std::ptrdiff_t>(count);
    Rows old(start, end);
    if (count == rows.size()) {
        std::ranges::copy(rows, start);
    } else {
        rows_.insert(rows_.erase(start, end), rows.begin(), rows.end());
    }
    return old;
}

std::size_t DeckDraft::keptCards() const {
    const Row& last = rows_.back();
    return size() - (last.line && last.line->empty() ? 1 : 0);
}

Deck DeckDraft::deck() const {
    Deck deck;
    for (std::size_t index = 0; index < keptCards(); ++index) deck.add(card(index));
    return deck;
}

// Original cards never change their order, so what lies between two of them is one splice.
std::vector<Splice> DeckDraft::splices() const {
    std::vector<Splice> all;
    Splice next;
    std::size_t expected = 0;
    const auto finish = [&](std::size_t original, std::size_t index) {
        next.removed = original - expected;
        if (next.removed > 0 || !next.cards.empty()) {
            next.cards.trim();
            all.push_back(std::exchange(next, {}));
        }
        next.first = index + 1;
        expected = original + 1;
    };
    for (std::size_t index = 0; index < keptCards(); ++index) {
        if (rows_[index].line) {
            next.cards.add(card(index));
        } else {
            finish(rows_[index].original, index);
        }
    }
    finish(original_.size(), 0);
    return all;
}

}  // namespace multidrop
