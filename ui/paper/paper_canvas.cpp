#include "ui/paper/paper_canvas.h"

#include <QPainter>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QWheelEvent>
#include <algorithm>
#include <cmath>
#include <utility>

namespace multidrop {
namespace {

constexpr double border = 8;        // pixels of desk around the paper
constexpr double lookAhead = 48;    // pixels of paper below the last line
constexpr double largestFit = 1.6;  // pixels to the point
constexpr double readableScale = 0.8;
constexpr double largestScale = 4;
constexpr double lineHeight = 12;  // points

}  // namespace

PaperCanvas::PaperCanvas(const Paper& paper, QWidget* parent)
    : QAbstractScrollArea(parent), paper_(paper), scene_(paper) {
    setAccessibleName("Paper");
    setFrameShape(QFrame::NoFrame);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    viewport()->setCursor(Qt::IBeamCursor);
    viewport()->setAttribute(Qt::WA_OpaquePaintEvent);
    redrawTimer_.setSingleShot(true);
    redrawTimer_.setInterval(30);
    connect(&redrawTimer_, &QTimer::timeout, this, [this] { refresh(); });
    dragging_.setInterval(30);
    connect(&dragging_, &QTimer::timeout, this, [this] { extendSelection(); });
    subscription_ = paper.changed.connect([this] {
        if (!redrawTimer_.isActive()) redrawTimer_.start();
    });
}

double PaperCanvas::scale() const {
    return zoom_ *
           std::clamp((viewport()->width() - 2 * border) / scene_.width(), 0.05, largestFit);
}

double PaperCanvas::left() const {
    const double spare = viewport()->width() - scene_.width() * scale();
    return std::round(std::max(spare / 2, border)) - horizontalScrollBar()->value();
}

double PaperCanvas::shown() const {
    return (viewport()->height() - border) / scale();
}

// The last ink rather than the carriage, which rests on a blank page after a job.
double PaperCanvas::followingTop() const {
    return std::max(scene_.inkEnd() + std::min(lookAhead / scale(), shown() / 3) - shown(), 0.0);
}

double PaperCanvas::lastTop() const {
    return std::max(scene_.carriageEnd() + lookAhead / scale() - shown(), followingTop());
}

// Points to a step of the scroll bar, whose range is only an int.
double PaperCanvas::scrollUnit() const {
    return std::max(1 / scale(), lastTop() / 1e9);
}

void PaperCanvas::layOut() {
    const QScopedValueRollback guard(layingOut_, true);
    scene_.fitInto((viewport()->width() - 2 * border) / readableScale);
    if (std::exchange(laidOutScale_, scale()) != scale() && following_) top_ = 0;
    top_ = std::clamp(following_ ? std::max(top_, followingTop()) : top_, 0.0, lastTop());
    QScrollBar& down = *verticalScrollBar();
    down.setRange(0, qRound(lastTop() / scrollUnit()));
    down.setPageStep(std::max(qRound(shown() / scrollUnit()), 1));
    down.setSingleStep(std::max(qRound(std::max(lineHeight, 16 / scale()) / scrollUnit()), 1));
    down.setValue(qRound(top_ / scrollUnit()));
    QScrollBar& across = *horizontalScrollBar();
    across.setRange(
        0, std::max(qRound(scene_.width() * scale() + 2 * border) - viewport()->width(), 0));
    across.setPageStep(viewport()->width());
    across.setSingleStep(20);
    viewport()->update();
}

void PaperCanvas::refresh() {
    if (std::exchange(discarded_, paper_.discarded()) != paper_.discarded()) {
        highlights_.selection = {};
        anchor_ = {};
        top_ = 0;
        following_ = true;
    }
    layOut();
    changed();
}

void PaperCanvas::scrollTo(double top) {
    top_ = std::clamp(top, 0.0, lastTop());
    following_ = top_ >= followingTop() - lineHeight;
    refresh();
}

void PaperCanvas::scrollContentsBy(int /*dx*/, int dy) {
    if (dy != 0 && !layingOut_) scrollTo(verticalScrollBar()->value() * scrollUnit());
    viewport()->update();
}

void PaperCanvas::resizeEvent(QResizeEvent* /*event*/) {
    if (following_) top_ = 0;
    refresh();
}

void PaperCanvas::zoomBy(double factor) {
    const double before = scale();
    const int across = horizontalScrollBar()->value();
    zoom_ = std::clamp(zoom_ * factor, 0.5, std::max(zoom_ * largestScale / before, 1.0));
    layOut();
    horizontalScrollBar()->setValue(qRound(across * scale() / before));
}

void PaperCanvas::fitWidth() {
    zoomBy(1 / zoom_);
}

void PaperCanvas::select(PaperSpan span) {
    highlights_.selection = span;
    viewport()->update();
    changed();
}

void PaperCanvas::highlight(std::u32string sought) {
    highlights_.sought = std::move(sought);
    viewport()->update();
}

void PaperCanvas::reveal(PaperPlace place) {
    const QRectF cell = scene_.cells(place.line, place.column, place.column + 1);
    if (cell.top() < top_ || cell.bottom() > top_ + shown())
        scrollTo(cell.center().y() - shown() / 2);
    const int x = qRound(left() + cell.left() * scale());
    if (x < 0 || x > viewport()->width() * 9 / 10)
        horizontalScrollBar()->setValue(horizontalScrollBar()->value() + x -
                                        viewport()->width() / 3);
}

void PaperCanvas::scrollToLine(std::size_t line) {
    scrollTo(scene_.cells(line, 0, 1).top());
}

PaperPlace PaperCanvas::placeAt(QPointF point) const {
    return scene_.placeAt({(point.x() - left()) / scale(), top_ + (point.y() - border) / scale()});
}

void PaperCanvas::paintEvent(QPaintEvent* /*event*/) {
    if (redrawTimer_.isActive()) {
        redrawTimer_.stop();
        refresh();
    }
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), QColor(PaperScene::desk));
    painter.setRenderHint(QPainter::Antialiasing);
    QFont small = font();
    small.setPixelSize(11);
    painter.setFont(small);
    // On a whole pixel, so that text does not shimmer as it scrolls.
    const double top = std::round(top_ * scale() - border) / scale();
    painter.translate(left(), 0);
    scene_.paint(painter, {top, top + viewport()->height() / scale(), scale()}, highlights_);
    painter.resetTransform();
    if (paper_.inkedLines() == 0) paintInvitation(painter);
}

void PaperCanvas::paintInvitation(QPainter& painter) const {
    const double sheet = std::min<double>(scene_.width() * scale(), viewport()->width());
    const QRectF room((viewport()->width() - sheet * 0.8) / 2, 0, sheet * 0.8,
                      std::min<double>(viewport()->height(), sheet));
    const QString text = "The paper is loaded.\nWhat the printer prints comes out here.";
    constexpr int flags = Qt::AlignCenter | Qt::TextWordWrap;
    painter.setFont(font());
    painter.setPen(QColor(0xC9CCC2));
    const QRectF box = painter.boundingRect(room, flags, text).adjusted(-16, -9, 16, 9);
    painter.setBrush(Qt::white);
    painter.drawRoundedRect(box.toAlignedRect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
    painter.setPen(QColor(0x50564F));
    painter.drawText(room, flags, text);
}

void PaperCanvas::wheelEvent(QWheelEvent* event) {
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        zoomBy(std::pow(1.15, event->angleDelta().y() / 120.0));
    } else {
        QAbstractScrollArea::wheelEvent(event);
    }
}

void PaperCanvas::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Home) {
        scrollTo(0);
    } else if (event->key() == Qt::Key_End) {
        scrollTo(followingTop());
    } else {
        QAbstractScrollArea::keyPressEvent(event);
    }
}

void PaperCanvas::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return;
    if (!event->modifiers().testFlag(Qt::ShiftModifier)) anchor_ = placeAt(event->position());
    pointer_ = event->position();
    dragging_.start();
    extendSelection();
}

void PaperCanvas::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = event->position();
}

void PaperCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (!dragging_.isActive()) return;
    dragging_.stop();
    pointer_ = event->position();
    extendSelection();
}

void PaperCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    const double halfColumn = scene_.cells(0, 0, 1).width() * scale() / 2;
    select(wordAt(paper_.printout(), placeAt(event->position() - QPointF(halfColumn, 0))));
}

// A pointer that is dragged past the edge scrolls.
void PaperCanvas::extendSelection() {
    const double beyond = pointer_.y() - std::clamp<double>(pointer_.y(), 0, viewport()->height());
    if (beyond != 0) scrollTo(top_ + beyond / scale());
    const PaperPlace place = placeAt(pointer_);
    select({std::min(anchor_, place), std::max(anchor_, place)});
}

}  // namespace multidrop
