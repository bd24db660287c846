#include "ui/crt/tube_view.h"

#include <QAccessible>
#include <QPainter>
#include <QVariant>
#include <algorithm>

#include "core/codes/text.h"
#include "ui/crt/accessible_tube.h"
#include "ui/crt/unlit_tube.h"
#include "ui/qt_text.h"

namespace multidrop {

TubeView::TubeView(Screen& screen, QWidget* parent) : QWidget(parent), screen_(screen) {
    age_.start();
    makeTubesAccessible();
    setAccessibleName(qs(screen.name()));
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_InputMethodEnabled);
    setInputMethodHints(Qt::ImhNoAutoUppercase | Qt::ImhNoPredictiveText);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void TubeView::setEffects(bool on) {
    if (std::exchange(effects_, on) == on) return;
    effectsChanged();
    update();
}

QImage TubeView::picture() {
    const QSize area = stillSize();
    const TubeFace still = TubeFace::fitted(screen_.tube(), area);
    QImage image = unlitTube(screen_.tube(), area);
    QPainter painter(&image);
    painter.setClipRect(still.glass);
    painter.setCompositionMode(QPainter::CompositionMode_Plus);
    paintStill(painter, still);
    return image;
}

QString TubeView::text() const {
    return qs(join(screen_.textRows(), "\n"));
}

QString TubeView::selectedText() const {
    QString all = text();
    while (all.endsWith('\n')) all.chop(1);
    return all;
}

QSize TubeView::pixelSize() const {
    const QSizeF pixels = QSizeF(size()) * devicePixelRatioF();
    return {static_cast<int>(pixels.width()), static_cast<int>(pixels.height())};
}

Duration TubeView::now() const {
    return clock_ != nullptr ? clock_->now() : Duration(age_.nsecsElapsed() / 1000);
}

TubeFace TubeView::face() const {
    return TubeFace::fitted(screen_.tube(), pixelSize());
}

QRectF TubeView::pictureRect() const {
    const QRectF pixels = face().picture;
    return {pixels.topLeft() / devicePixelRatioF(), pixels.size() / devicePixelRatioF()};
}

QRect TubeView::characterRect(Position /*position*/) const {
    return pictureRect().toRect();
}

QSize TubeView::sizeHint() const {
    return TubeFace::areaFor(screen_.tube(), 800).scaled(900, 700, Qt::KeepAspectRatio);
}

QSize TubeView::minimumSizeHint() const {
    return TubeFace::areaFor(screen_.tube(), 800).scaled(360, 240, Qt::KeepAspectRatio);
}

QVariant TubeView::inputMethodQuery(Qt::InputMethodQuery query) const {
    if (query != Qt::ImCursorRectangle) return QWidget::inputMethodQuery(query);
    return characterRect(screen_.cursorPosition().value_or(Position{}));
}

void TubeView::updatePixels(const QRect& devicePixels) {
    if (devicePixels.isEmpty()) return;
    const QRectF pixels = devicePixels;
    const QRectF area(pixels.topLeft() / devicePixelRatioF(), pixels.size() / devicePixelRatioF());
    // At a fractional scale the widget itself starts between two pixels.
    update(area.toAlignedRect().adjusted(-1, -1, 1, 1));
}

void TubeView::announceText() {
    if (!QAccessible::isActive()) return;
    const QString now = text();
    const QString old = std::exchange(announced_, now);
    if (now != old) {
        const auto start = std::ranges::mismatch(old, now).in1 - old.begin();
        const auto rest = std::min(old.size(), now.size()) - start;
        const auto same =
            std::mismatch(old.rbegin(), old.rbegin() + rest, now.rbegin()).first - old.rbegin();
        QAccessibleTextUpdateEvent event(this, static_cast<int>(start),
                                         old.mid(start).chopped(same),
                                         now.mid(start).chopped(same));
        QAccessible::updateAccessibility(&event);
    }
    const int cursor = textOffset(now, screen_.cursorPosition().value_or(Position{}));
    if (std::exchange(announcedCursor_, cursor) != cursor) {
        QAccessibleTextCursorEvent event(this, cursor);
        QAccessible::updateAccessibility(&event);
    }
}

void TubeView::paintEvent(QPaintEvent* /*event*/) {
    const TubeFace live = face();
    QPainter painter(this);
    painter.scale(1 / devicePixelRatioF(), 1 / devicePixelRatioF());
    // Onto the pixel grid, or a smoothly drawn image would be resampled.
    const QTransform device = painter.deviceTransform();
    painter.translate(qRound(device.dx()) - device.dx(), qRound(device.dy()) - device.dy());
    if (unlit_.size() != pixelSize()) unlit_ = unlitTube(screen_.tube(), pixelSize());
    painter.drawImage(0, 0, unlit_);
    painter.setClipRect(live.glass);
    painter.setCompositionMode(QPainter::CompositionMode_Plus);
    paintLive(painter, live);
}

}  // namespace multidrop
