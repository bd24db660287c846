#include "ui/crt/text_view.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMouseEvent>
#include <QPainter>
#include <algorithm>

#include "ui/crt/text_raster.h"
#include "ui/crt/text_svg.h"

namespace multidrop {
namespace {

using std::chrono::milliseconds;

constexpr milliseconds minRedrawInterval = 16ms;
constexpr milliseconds maxRedrawInterval = 250ms;
constexpr milliseconds fadeInterval = 40ms;
// However fast the screen changes, drawing it takes no more than this share of the time.
constexpr int drawingShare = 4;
// Half periods.
constexpr milliseconds flashTime = 400ms;
constexpr milliseconds blinkTime = 530ms;
constexpr milliseconds flickerTime = 40ms;  // 12.5 Hz
constexpr milliseconds overrunTime = 20ms;  // 25 Hz

constexpr int stillCellWidth = 16;

milliseconds halfPeriod(const Cursor& cursor) {
    return cursor.blink == Cursor::Blink::Flicker ? flickerTime : blinkTime;
}

}  // namespace

TextView::TextView(TextScreen& screen, QWidget* parent)
    : TubeView(screen, parent), screen_(screen), redrawTimer_(this) {
    setCursor(Qt::IBeamCursor);
    redrawTimer_.setSingleShot(true);
    redrawTimer_.setTimerType(Qt::PreciseTimer);
    redrawTimer_.callOnTimeout(this, [this] { redraw(); });
    subscription_ = screen.changed.connect([this] { screenChanged(); });
}

TextView::~TextView() = default;

void TextView::screenChanged() {
    if (std::exchange(stale_, true) || !isVisible()) return;
    const milliseconds due = lastRedraw_ + std::clamp(drawingShare * (redrawCost_ + paintCost_),
                                                      minRedrawInterval, maxRedrawInterval);
    redrawTimer_.start(std::max(0ms, due - now()));
}

void TextView::redraw() {
    if (!raster_) return update();
    for (const QRect& pixels : catchUp()) updatePixels(pixels);
}

QRegion TextView::catchUp() {
    const milliseconds time = now();
    const Cursor& cursor = screen_.cursor();
    if (std::exchange(cursorPosition_, cursor.position) != cursor.position) cursorMoved_ = time;
    QRegion changed = raster_->fade(time - std::exchange(lastRedraw_, time));
    changed += raster_->refresh(time / flashTime % 2 == 0,
                                (time - cursorMoved_) / halfPeriod(cursor) % 2 == 0);
    changed += raster_->flicker(time / overrunTime % 2 == 0);
    if (std::exchange(stale_, false)) {
        if (selection_ && !dragStart_ && selection_->text(screen_) != selected_) select({});
        announceText();
    }
    scheduleAnimation();
    redrawCost_ = now() - time;
    return changed;
}

void TextView::scheduleAnimation() {
    const auto untilTurn = [this](milliseconds start, milliseconds half) {
        return half - (lastRedraw_ - start) % half;
    };
    const Cursor& cursor = screen_.cursor();
    milliseconds wait = milliseconds::max();
    if (raster_->fading()) wait = fadeInterval;
    if (raster_->flashes()) wait = std::min(wait, untilTurn(0ms, flashTime));
    if (raster_->flickers()) wait = std::min(wait, untilTurn(0ms, overrunTime));
    if (cursor.visible && cursor.blink != Cursor::Blink::Steady && !screen_.blanked()) {
        wait = std::min(wait, untilTurn(cursorMoved_, halfPeriod(cursor)));
    }
    if (wait == milliseconds::max() || screen_.brightness() == 0 || !isVisible()) {
        redrawTimer_.stop();
    } else {
        redrawTimer_.start(wait);
    }
}

void TextView::paintEvent(QPaintEvent* event) {
    // A screenshot of the window must not show what the screen had before.
    if (stale_ && raster_ && event->rect() == rect() && event->region().rectCount() == 1) catchUp();
    const milliseconds start = now();
    TubeView::paintEvent(event);
    paintCost_ = now() - start;
}

void TextView::paintLive(QPainter& painter, const TubeFace& face) {
    const TextGrid grid = TextGrid::on(face, screen_);
    // A hidden view is not redrawn, but may still be asked for a screenshot.
    if (!raster_ || raster_->grid() != grid || !isVisible()) {
        raster_ = std::make_unique<TextRaster>(screen_, grid, effects());
        cursorMoved_ = now();
        catchUp();
    }
    raster_->paint(painter);
    paintSelection(painter);
}

void TextView::paintStill(QPainter& painter, const TubeFace& face) {
    TextRaster still(screen_, TextGrid::on(face, screen_), effects());
    still.refresh(true, true);
    still.paint(painter);
}

int TextView::stillWidth() const {
    return stillCellWidth * std::max(80, screen_.columns());
}

void TextView::writeSvg(QIODevice& device) {
    writeTextSvg(screen_, device);
}

void TextView::effectsChanged() {
    raster_.reset();
}

void TextView::showEvent(QShowEvent* /*event*/) {
    raster_.reset();
}

void TextView::hideEvent(QHideEvent* /*event*/) {
    redrawTimer_.stop();
    raster_.reset();
}

QRect TextView::characterRect(Position position) const {
    const QRectF cell = TextGrid::on(face(), screen_).rect(position);
    return QRectF(cell.topLeft() / devicePixelRatioF(), cell.size() / devicePixelRatioF()).toRect();
}

Position TextView::positionAt(const QMouseEvent& event) const {
    return TextGrid::on(face(), screen_).at(event.position() * devicePixelRatioF());
}

QString TextView::selectedText() const {
    return selection_ ? selection_->text(screen_) : TubeView::selectedText();
}

void TextView::selectAll() {
    select(TextSelection{{0, 0}, {screen_.rows() - 1, screen_.columns() - 1}});
}

void TextView::select(const std::optional<TextSelection>& selection) {
    if (!selection && !selection_) return;
    selection_ = selection;
    selected_ = selection ? selection->text(screen_) : QString();
    update();
}

void TextView::paintSelection(QPainter& painter) const {
    if (!selection_) return;
    const TextGrid& grid = raster_->grid();
    for (int row = 0; row < grid.rows; ++row) {
        const auto [first, last] = selection_->columns(row, grid.columns);
        if (first > last) continue;
        painter.fillRect(grid.rect({row, first}) | grid.rect({row, last}), QColor(44, 58, 110));
    }
}

void TextView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return event->ignore();
    const Position position = positionAt(*event);
    if (selection_ && event->modifiers().testFlag(Qt::ShiftModifier)) {
        dragStart_ = selection_->anchor;
        select(TextSelection{selection_->anchor, position, selection_->block});
    } else {
        dragStart_ = position;
        select({});
    }
}

void TextView::mouseMoveEvent(QMouseEvent* event) {
    const Position position = positionAt(*event);
    if (!dragStart_ || (!selection_ && position == *dragStart_)) return;
    const bool block = event->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier);
    select(TextSelection{*dragStart_, position, block});
}

void TextView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return event->ignore();
    dragStart_.reset();
    QClipboard* clipboard = QGuiApplication::clipboard();
    if (!selected_.isEmpty() && clipboard->supportsSelection()) {
        clipboard->setText(selected_, QClipboard::Selection);
    }
}

void TextView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return event->ignore();
    select(TextSelection::word(screen_, positionAt(*event)));
}

}  // namespace multidrop
