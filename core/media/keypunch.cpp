#include "core/media/keypunch.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/text_deck.h"
#include "core/media/text_lines.h"

namespace multidrop {
namespace {

Error lineTooLong() {
    return Error::badInput("a line of more than 1,000 columns is not a card");
}

std::string shownText(std::u32string line) {
    std::ranges::replace_if(
        line, [](char32_t c) { return c >= DeckDraft::holesOnly; }, U'▮');
    return toUtf8(line);
}

}  // namespace

void Keypunch::setDrum(const DrumCard& drum) {
    drum_ = &drum;
    changed();
}

void Keypunch::moveTo(Place place, bool select) {
    cursor_.card = std::min(place.card, draft_.size() - 1);
    cursor_.column =
        std::min(place.column, std::max(Card::width, draft_.line(cursor_.card).size()));
    if (!select) anchor_ = cursor_;
    typing_ = false;
    changed();
}

void Keypunch::skip(bool back) {
    std::size_t column = back ? 0 : Card::width;
    for (const DrumCard::Field& field : drum_->fields) {
        if (field.column == 0) break;
        if (back && field.column - 1 < cursor_.column) column = field.column - 1;
        if (!back && field.column - 1 > cursor_.column) column = std::min(column, field.column - 1);
    }
    moveTo({cursor_.card, column});
}

Keypunch::Cards Keypunch::selectedCards() const {
    const auto [from, to] = selection();
    return {from.card, to.card + (wholeCardsSelected() && to.column == 0 ? 0 : 1)};
}

void Keypunch::selectAll() {
    anchor_ = {};
    moveTo({draft_.size() - 1, maxColumns}, true);
}

std::string Keypunch::selectedText() const {
    if (selected() && !wholeCardsSelected()) {
        const auto [from, to] = selection();
        const Line line = draft_.line(from.card);
        return shownText(line.substr(std::min(from.column, line.size()), to.column - from.column));
    }
    std::string text;
    const Cards cards = selectedCards();
    for (std::size_t index = cards.first; index < cards.end; ++index) {
        const Line line = draft_.line(index);
        const bool plain =
            DeckDraft::isText(line) && (!line.starts_with(U'~') || draft_.fault(index));
        text += plain ? toUtf8(line) : writeCard(draft_.card(index), draft_.codePage());
        text += '\n';
    }
    return text;
}

Keypunch::Line Keypunch::textAtCursor() const {
    Line line = draft_.line(cursor_.card);
    if (DeckDraft::isText(line)) return line;
    throw Error::failed("this card has columns that no character punches: change it with Holes");
}

// The columns past the statement hold a continuation mark and a number, so they stay in place.
void Keypunch::shiftOut(Line& line, std::size_t column, std::size_t count) const {
    const std::size_t last = drum_->lastTextColumn;
    if (column >= line.size()) return;
    const bool fixedEnd =
        column + count <= last && line.size() > last && line.size() <= Card::width;
    line.erase(column, count);
    if (fixedEnd) line.insert(last - count, count, U' ');
}

void Keypunch::put(std::u32string_view text, bool insert) {
    if (wholeCardsSelected()) {
        const Cards cards = selectedCards();
        return change(cards, {DeckDraft::rowOf(Line(text))}, {cards.first, text.size()});
    }
    Line line = textAtCursor();
    const auto [from, to] = selection();
    shiftOut(line, from.column, to.column - from.column);
    line.resize(std::max(line.size(), from.column), U' ');
    const std::size_t last = drum_->lastTextColumn;
    if (insert || selected()) {
        const bool room = from.column + text.size() <= last && line.size() > last &&
                          line.find_first_not_of(U' ', last - text.size()) >= last;
        if (room) line.erase(last - text.size(), text.size());
        line.insert(from.column, text);
    } else {
        line.replace(from.column, text.size(), text);
    }
    changeLine(std::move(line), from.column + text.size(), text.size() == 1);
}

void Keypunch::key(std::u32string_view text) {
    if (text.empty()) return;
    if (cursor_.column >= Card::width && !selected())
        throw Error::failed("the card is full: Return starts another");
    Line keyed(text.substr(0, Card::width));
    if (capitals) {
        for (char32_t& character : keyed) character = upperCase(character);
    }
    put(keyed, inserting);
}

void Keypunch::duplicate(bool wholeField) {
    if (cursor_.card == 0) throw Error::failed("there is no card before this one to duplicate");
    if (cursor_.column >= Card::width)
        throw Error::failed("the card is full: Return starts another");
    std::size_t end = wholeField ? Card::width : cursor_.column + 1;
    for (const DrumCard::Field& field : drum_->fields) {
        if (field.column > cursor_.column + 1) end = std::min(end, field.column - 1);
    }
    Line before = draft_.line(cursor_.card - 1);
    before.resize(Card::width, U' ');
    before = before.substr(cursor_.column, end - cursor_.column);
    if (!DeckDraft::isText(before))
        throw Error::failed("no character punches that column: duplicate the whole card");
    anchor_ = cursor_;
    put(before, false);
}

void Keypunch::duplicateCards() {
    const Cards cards = selectedCards();
    DeckDraft::Rows rows;
    for (std::size_t index = cards.first; index < cards.end; ++index)
        rows.push_back(DeckDraft::rowOf(draft_.line(index)));
    change({cards.end, cards.end}, rows, {cards.end, cursor_.column});
}

void Keypunch::release() {
    const bool before = cursor_.column == 0 && !draft_.line(cursor_.card).empty();
    const std::size_t index = cursor_.card + (before ? 0 : 1);
    change({index, index}, {DeckDraft::rowOf({})}, {index, drum_->firstColumn - 1});
}

void Keypunch::backspace() {
    if (selected()) return erase();
    const std::size_t card = cursor_.card;
    if (cursor_.column == 0) {
        if (card == 0) return;
        const Place before{card - 1, draft_.line(card - 1).size()};
        return draft_.line(card).empty() ? change({card, card + 1}, {}, before) : moveTo(before);
    }
    Line line = textAtCursor();
    const std::size_t column = cursor_.column - 1;
    if (column >= line.size()) return moveTo({card, column});
    if (inserting) {
        shiftOut(line, column, 1);
    } else {
        line[column] = U' ';
    }
    changeLine(std::move(line), column, true);
}

void Keypunch::erase() {
    if (wholeCardsSelected() || draft_.line(cursor_.card).empty()) return removeCards();
    Line line = textAtCursor();
    const auto [from, to] = selection();
    if (from.column >= line.size()) return moveTo(from);
    shiftOut(line, from.column, std::max<std::size_t>(to.column - from.column, 1));
    changeLine(std::move(line), from.column, !selected());
}

void Keypunch::removeCards() {
    const Cards cards = selectedCards();
    DeckDraft::Rows rows;
    if (cards.end - cards.first == draft_.size()) rows.push_back(DeckDraft::rowOf({}));
    change(cards, rows, {cards.first, 0});
}

void Keypunch::replaceCard(const Card& card) {
    if (card != draft_.card(cursor_.card)) changeLine(draft_.lineOf(card), cursor_.column);
}

Keypunch::Line Keypunch::lineFrom(std::string_view text) const {
    constexpr std::size_t tabWidth = 8;
    text = trimmedRight(text);
    if (text.size() > 4 * maxColumns) throw lineTooLong();
    if (const auto card = escapedCard(text)) return draft_.lineOf(*card);
    Line line = fromUtf8(text);
    for (std::size_t tab = 0; (tab = line.find(U'\t', tab)) != Line::npos;)
        line.replace(tab, 1, tabWidth - tab % tabWidth, U' ');
    if (line.size() > maxColumns) throw lineTooLong();
    return line;
}

void Keypunch::paste(std::string_view text) {
    if (text.find_first_of("\r\n") == std::string_view::npos) {
        Line line = lineFrom(text);
        if (DeckDraft::isText(line)) {
            line.append(text.size() - (text.find_last_not_of(' ') + 1), U' ');
            if (line.size() > maxColumns) throw lineTooLong();
            if (!line.empty()) put(line, inserting);
            return;
        }
    }
    DeckDraft::Rows rows;
    TextLines lines(text);
    for (auto line = lines.next(); line && rows.size() <= DeckDraft::maxCards; line = lines.next())
        rows.push_back(DeckDraft::rowOf(lineFrom(*line)));
    if (rows.empty()) return;
    Cards old = selectedCards();
    if (!wholeCardsSelected()) {
        const bool before = cursor_.column == 0 || draft_.line(cursor_.card).empty();
        old.first = old.end = cursor_.card + (before ? 0 : 1);
    }
    const Place after{old.first + rows.size(), 0};
    change(old, rows, after);
}

std::size_t Keypunch::number(const Numbering& numbering) {
    Cards cards = wholeCardsSelected() ? selectedCards() : Cards{0, draft_.size()};
    if (cards.end == draft_.size() && draft_.line(cards.end - 1).empty()) --cards.end;
    const std::size_t start = drum_->sequenceColumn - 1;
    const std::size_t width = drum_->sequenceWidth;
    const std::size_t digits = width - std::min(numbering.prefix.size(), width);
    DeckDraft::Rows rows = draft_.rows(cards.first, cards.end);
    std::size_t passedOver = 0;
    long value = numbering.first;
    for (std::size_t index = cards.first; index < cards.end; ++index) {
        Line line = draft_.line(index);
        line.resize(std::max(line.size(), start + width), U' ');
        const char32_t last = line[start + width - 1];
        const bool blank = line.find_first_not_of(U' ', start) >= start + width;
        // A job's control cards may stand among COBOL's, whose field is at the start.
        const bool numbered = last >= U'0' && last <= U'9' && (start > 0 || line[0] != U'/');
        if (!DeckDraft::isText(line) || !(blank || numbered)) {
            ++passedOver;
            continue;
        }
        const Line figures = fromUtf8(std::to_string(std::exchange(value, value + numbering.step)));
        if (figures.size() > digits) {
            throw Error::badInput("card " + std::to_string(index + 1) + " would be " +
                                  toUtf8(numbering.prefix + figures) + ", and the field has " +
                                  counted(width, "column"));
        }
        line.replace(start, width,
                     numbering.prefix + Line(digits - figures.size(), U'0') + figures);
        rows[index - cards.first] = DeckDraft::rowOf(std::move(line));
    }
    if (passedOver < rows.size()) change(cards, rows, cursor_);
    return passedOver;
}

void Keypunch::changeLine(Line line, std::size_t column, bool typing) {
    if (line.size() > maxColumns) throw lineTooLong();
    change({cursor_.card, cursor_.card + 1}, {DeckDraft::rowOf(std::move(line))},
           {cursor_.card, column}, typing);
}

void Keypunch::change(Cards old, const DeckDraft::Rows& rows, Place cursor, bool typing) {
    Step step{old.first, rows.size(), draft_.exchange(old.first, old.end - old.first, rows),
              cursor_, version_};
    if (!typing || !typing_ || done_.empty()) {
        heldCards_ += step.rows.size() + 1;
        done_.push_back(std::move(step));
    }
    for (; heldCards_ > maxUndoneCards && done_.size() > 1; done_.pop_front())
        heldCards_ -= done_.front().rows.size() + 1;
    undone_.clear();
    version_ = ++versions_;
    moveTo(cursor);
    typing_ = typing;
}

void Keypunch::reverse(std::deque<Step>& from, std::deque<Step>& to) {
    if (from.empty()) return;
    const Step step = std::move(from.back());
    from.pop_back();
    to.push_back({step.first, step.rows.size(), draft_.exchange(step.first, step.count, step.rows),
                  cursor_, std::exchange(version_, step.version)});
    heldCards_ = &to == &done_ ? heldCards_ + step.count + 1 : heldCards_ - step.rows.size() - 1;
    moveTo(step.cursor);
}

std::optional<Keypunch::Place> Keypunch::findFault(std::size_t from) const {
    for (std::size_t ahead = 0; ahead < draft_.size(); ++ahead) {
        const std::size_t index = (from + ahead) % draft_.size();
        if (const auto column = draft_.fault(index)) return Place{index, *column};
    }
    return std::nullopt;
}

}  // namespace multidrop
