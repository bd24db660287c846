#include "ui/cards/card_grid.h"

#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <algorithm>

#include "core/device/error.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

constexpr QRgb faultRed = 0xD93025;
constexpr int gutterColumns = 7;
constexpr std::size_t overflowColumns = 3;  // in view past column 80

QColor faded(QColor colour, int alpha) {
    colour.setAlpha(alpha);
    return colour;
}

std::size_t stepped(std::size_t from, int steps) {
    return static_cast<std::size_t>(std::max(static_cast<int>(from) + steps, 0));
}

QString glyphFor(char32_t character) {
    if (character >= DeckDraft::holesOnly) return "▮";
    return QChar::isPrint(character) ? QString::fromUcs4(&character, 1) : "·";
}

}  // namespace

CardGrid::CardGrid(Keypunch& keypunch, QWidget* parent)
    : QAbstractScrollArea(parent),
      keypunch_(keypunch),
      subscription_(keypunch.changed.connect([this] { follow(); })) {
    setAccessibleName("The deck's cards");
    setAttribute(Qt::WA_InputMethodEnabled);
    setFrameShape(NoFrame);
    viewport()->setCursor(Qt::IBeamCursor);
    QFont fixed({"DejaVu Sans Mono", "monospace"});
    fixed.setStyleHint(QFont::Monospace);
    fixed.setPixelSize(15);
    setFont(fixed);
    cell_ = {fontMetrics().horizontalAdvance('0') + 1, fontMetrics().height() + 2};
    setMinimumHeight(rulerHeight() + 3 * cell_.height());
}

void CardGrid::operate(const std::function<void()>& work) const {
    try {
        work();
    } catch (const Error& error) {
        refused(error.what());
    }
}

QSize CardGrid::sizeHint() const {
    const int columns = static_cast<int>(Card::width + overflowColumns);
    return {gutter() + columns * cell_.width() + verticalScrollBar()->sizeHint().width(),
            rulerHeight() + 15 * cell_.height()};
}

int CardGrid::gutter() const {
    return gutterColumns * cell_.width();
}

int CardGrid::rulerHeight() const {
    return 2 * cell_.height();
}

int CardGrid::rowsInView() const {
    return std::max((viewport()->height() - rulerHeight()) / cell_.height(), 1);
}

QRect CardGrid::cell(std::size_t card, std::size_t column) const {
    const int x = static_cast<int>(column) - horizontalScrollBar()->value();
    const int y = static_cast<int>(card) - verticalScrollBar()->value();
    return {QPoint(gutter() + x * cell_.width(), rulerHeight() + y * cell_.height()), cell_};
}

Keypunch::Place CardGrid::placeAt(QPoint point) const {
    const QPoint offset = point - cell(0, 0).topLeft();
    return {stepped(0, offset.y() / cell_.height()), stepped(0, offset.x() / cell_.width())};
}

void CardGrid::fitScrollBars() {
    const DeckDraft& draft = keypunch_.draft();
    const int columns = std::max((viewport()->width() - gutter()) / cell_.width(), 1);
    const auto length = std::max(draft.line(keypunch_.cursor().card).size(), Card::width) + 1;
    horizontalScrollBar()->setRange(0, std::max(static_cast<int>(length) - columns, 0));
    horizontalScrollBar()->setPageStep(columns);
    verticalScrollBar()->setRange(0, std::max(static_cast<int>(draft.size()) - rowsInView(), 0));
    verticalScrollBar()->setPageStep(rowsInView());
}

void CardGrid::follow() {
    fitScrollBars();
    const auto bringIntoView = [](QScrollBar& bar, std::size_t index) {
        const int place = static_cast<int>(index);
        bar.setValue(std::clamp(bar.value(), place - bar.pageStep() + 1, place));
    };
    bringIntoView(*verticalScrollBar(), keypunch_.cursor().card);
    bringIntoView(*horizontalScrollBar(), keypunch_.cursor().column);
    QString text;
    for (const char32_t character : keypunch_.draft().line(keypunch_.cursor().card))
        text += glyphFor(character);
    setAccessibleDescription(text);
    viewport()->update();
}

void CardGrid::resizeEvent(QResizeEvent* /*event*/) {
    follow();
}

void CardGrid::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(viewport());
    const auto first = static_cast<std::size_t>(verticalScrollBar()->value());
    const std::size_t end = std::min(first + rowsInView() + 1, keypunch_.draft().size());
    paintFields(painter);
    for (std::size_t index = first; index < end; ++index) paintCard(painter, index);
    paintRuler(painter);
    paintGutter(painter, end);
}

void CardGrid::paintFields(QPainter& painter) const {
    const QRect all = viewport()->rect();
    const QColor ink = palette().color(QPalette::Text);
    const QRect past = cell(keypunch_.draft().size(), Card::width);
    painter.fillRect(all.adjusted(past.left(), 0, 0, 0), faded(ink, 22));
    if (past.top() < all.bottom())
        painter.fillRect(QRect(QPoint(0, past.top()), QPoint(past.left() - 1, all.bottom())),
                         faded(ink, 10));
    painter.setPen(faded(ink, 26));
    for (const DrumCard::Field& field : keypunch_.drum().fields) {
        const int x = cell(0, std::max<std::size_t>(field.column, 1) - 1).left();
        painter.drawLine(x, 0, x, all.bottom());
    }
}

void CardGrid::paintCard(QPainter& painter, std::size_t index) const {
    const DeckDraft& draft = keypunch_.draft();
    const DeckDraft::Line line = draft.line(index);
    const QColor highlight = palette().color(QPalette::Active, QPalette::Highlight);
    const QRect row = cell(index, 0) | cell(index, Card::width - 1);
    const Keypunch::Place cursor = keypunch_.cursor();
    if (index == cursor.card) painter.fillRect(row, faded(highlight, 24));
    const Keypunch::Cards cards = keypunch_.selectedCards();
    if (keypunch_.selected() && index >= cards.first && index < cards.end) {
        const auto [from, to] = keypunch_.selection();
        painter.fillRect(keypunch_.wholeCardsSelected()
                             ? row
                             : cell(index, from.column) | cell(index, to.column - 1),
                         faded(highlight, 90));
    }
    const QColor ink = faded(palette().color(QPalette::Text), DeckDraft::isText(line) ? 255 : 140);
    for (std::size_t column = horizontalScrollBar()->value(); column < line.size(); ++column) {
        const QRect place = cell(index, column);
        if (place.left() > viewport()->width()) break;
        const bool good = draft.punchable(line[column], column);
        if (!good) painter.fillRect(place, QColor(faultRed));
        painter.setPen(good ? ink : Qt::white);
        if (line[column] != U' ') painter.drawText(place, Qt::AlignCenter, glyphFor(line[column]));
    }
    if (index != cursor.card) return;
    const QRect place = cell(index, cursor.column);
    if (!keypunch_.inserting) painter.fillRect(place, faded(highlight, hasFocus() ? 110 : 40));
    painter.fillRect(keypunch_.inserting ? QRect(place.topLeft(), QSize(2, place.height()))
                                         : place.adjusted(0, place.height() - 2, 0, 0),
                     highlight);
}

void CardGrid::paintGutter(QPainter& painter, std::size_t end) const {
    painter.fillRect(QRect(0, 0, gutter(), viewport()->height()), palette().window());
    painter.setFont(font());
    for (std::size_t index = verticalScrollBar()->value(); index < end; ++index) {
        const QRect place(0, cell(index, 0).top(), gutter(), cell_.height());
        const bool faulty = keypunch_.draft().fault(index).has_value();
        if (faulty) painter.fillRect(place, QColor(faultRed));
        const int alpha = index == keypunch_.cursor().card ? 255 : 140;
        painter.setPen(faulty ? Qt::white : faded(palette().color(QPalette::WindowText), alpha));
        painter.drawText(place.adjusted(0, 0, -6, 0), Qt::AlignRight | Qt::AlignVCenter,
                         QString::number(index + 1));
    }
}

// The drum's fields stand above a scale of columns.
void CardGrid::paintRuler(QPainter& painter) const {
    const QColor ink = palette().color(QPalette::WindowText);
    const int foot = rulerHeight() - 1;
    painter.fillRect(QRect(0, 0, viewport()->width(), rulerHeight()), palette().window());
    const int cursor = cell(0, keypunch_.cursor().column).left();
    painter.fillRect(QRect(cursor, cell_.height(), cell_.width(), cell_.height()),
                     faded(palette().color(QPalette::Active, QPalette::Highlight), 110));
    QFont small = parentWidget()->font();
    small.setPixelSize(11);
    painter.setFont(small);
    painter.setPen(faded(ink, 190));
    for (std::size_t column = 1; column <= Card::width; ++column) {
        const int x = cell(0, column - 1).center().x();
        const bool named = column == 1 || column % 5 == 0;
        painter.drawLine(x, foot - (named ? 4 : 1), x, foot);
        if (named) {
            painter.drawText(QRect(x - 20, cell_.height(), 41, cell_.height() - 5), Qt::AlignCenter,
                             QString::number(column));
        }
    }
    for (const DrumCard::Field& field : keypunch_.drum().fields) {
        if (field.column == 0) break;
        const int x = cell(0, field.column - 1).left();
        painter.drawLine(x, 4, x, cell_.height() - 3);
        painter.drawText(QRect(x + 4, 0, 200, cell_.height()), Qt::AlignVCenter, qs(field.name));
    }
}

bool CardGrid::move(const QKeyEvent& event) {
    Keypunch::Place place = keypunch_.cursor();
    const bool control = event.modifiers().testFlag(Qt::ControlModifier);
    switch (event.key()) {
    case Qt::Key_Left: place.column = stepped(place.column, -1); break;
    case Qt::Key_Right: ++place.column; break;
    case Qt::Key_Up: place.card = stepped(place.card, -1); break;
    case Qt::Key_Down: ++place.card; break;
    case Qt::Key_PageUp: place.card = stepped(place.card, -rowsInView()); break;
    case Qt::Key_PageDown: place.card += rowsInView(); break;
    case Qt::Key_Home: place = {control ? 0 : place.card, 0}; break;
    case Qt::Key_End:
        if (control) place.card = keypunch_.draft().size() - 1;
        place.column = keypunch_.draft().line(place.card).size();
        break;
    default: return false;
    }
    keypunch_.moveTo(place, event.modifiers().testFlag(Qt::ShiftModifier));
    return true;
}

bool CardGrid::edit(const QKeyEvent& event) {
    switch (event.key()) {
    case Qt::Key_Tab: keypunch_.skip(); return true;
    case Qt::Key_Backtab: keypunch_.skip(true); return true;
    case Qt::Key_Return:
    case Qt::Key_Enter: keypunch_.release(); return true;
    case Qt::Key_Backspace: keypunch_.backspace(); return true;
    case Qt::Key_Delete: keypunch_.erase(); return true;
    default: break;
    }
    // AltGr comes as Ctrl and Alt together.
    const bool command = event.modifiers().testFlag(Qt::ControlModifier) !=
                         event.modifiers().testFlag(Qt::AltModifier);
    if (command || event.text().isEmpty() || !event.text().front().isPrint()) return false;
    keypunch_.key(event.text().toStdU32String());
    return true;
}

void CardGrid::keyPressEvent(QKeyEvent* event) {
    event->accept();
    operate([&] { event->setAccepted(move(*event) || edit(*event)); });
}

void CardGrid::inputMethodEvent(QInputMethodEvent* event) {
    const QString text = event->commitString().normalized(QString::NormalizationForm_C);
    operate([&] { keypunch_.key(text.toStdU32String()); });
}

QVariant CardGrid::inputMethodQuery(Qt::InputMethodQuery query) const {
    if (query != Qt::ImCursorRectangle) return QAbstractScrollArea::inputMethodQuery(query);
    return cell(keypunch_.cursor().card, keypunch_.cursor().column);
}

void CardGrid::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return;
    Keypunch::Place place = placeAt(event->pos());
    if (event->pos().y() < rulerHeight()) place.card = keypunch_.cursor().card;
    keypunch_.moveTo(place, event->modifiers().testFlag(Qt::ShiftModifier));
}

void CardGrid::mouseMoveEvent(QMouseEvent* event) {
    if (event->buttons().testFlag(Qt::LeftButton)) keypunch_.moveTo(placeAt(event->pos()), true);
}

}  // namespace multidrop
