#include "ui/vector/vector_view.h"

#include <QMouseEvent>
#include <QPainter>
#include <algorithm>

#include "ui/vector/copy_window.h"
#include "ui/vector/vector_renderer.h"

namespace multidrop {
namespace {

using Seconds = std::chrono::duration<double>;

// Longer than a frame, so that a moving picture is drawn once for each of its own frames.
constexpr auto fadeStep = 33ms;
constexpr auto flickerStep = 16ms;

// A ring, which leaves what the pen points at in sight.
QCursor penCursor(double ratio) {
    constexpr int side = 24;
    QPixmap ring(QSize(side, side) * ratio);
    ring.setDevicePixelRatio(ratio);
    ring.fill(Qt::transparent);
    QPainter painter(&ring);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const QPen& pen : {QPen(QColor(0, 0, 0, 150), 3.5), QPen(QColor(255, 214, 140), 1.5)}) {
        painter.setPen(pen);
        painter.drawEllipse(QPointF(side / 2.0, side / 2.0), 5.5, 5.5);
        painter.drawLine(QPointF(16.5, 16.5), QPointF(21.5, 21.5));
    }
    painter.end();
    return QCursor(ring, side / 2, side / 2);
}

void paintLight(QPainter& painter, const TubeFace& face, const VectorRenderer& renderer) {
    painter.drawImage(face.picture.topLeft() - renderer.corner(), renderer.image());
}

}  // namespace

VectorView::VectorView(VectorScreen& screen, QWidget* parent)
    : TubeView(screen, parent),
      screen_(screen),
      changes_(screen.changed.connect([this] { screenChanged(); })) {
    setAccessibleDescription(
        "The mouse is the light pen. Ctrl+click finds an element in the buffer.");
    setMouseTracking(true);
    nextMoment_.setSingleShot(true);
    nextMoment_.setTimerType(Qt::PreciseTimer);
    connect(&nextMoment_, &QTimer::timeout, this, [this] {
        stale_ = true;
        updatePixels(face().glass);
    });
}

VectorView::~VectorView() = default;

void VectorView::screenChanged() {
    // Until now the phosphor was being kept fully excited.
    if (!stale_ && !nextMoment_.isActive()) renderedAt_ = now() - fadeStep;
    fadedBy_ = now() + std::chrono::ceil<Duration>(VectorRenderer::fullyFaded *
                                                   screen_.tube().phosphor.persistence);
    stale_ = true;
    updatePixels(face().glass);
    if (!isVisible() || window()->testAttribute(Qt::WA_DontShowOnScreen)) return;
    if (const auto copy = screen_.takeCopy()) showCopy(Copy(*copy, screen_.lettering()), this);
}

void VectorView::paintLive(QPainter& painter, const TubeFace& face) {
    if (!renderer_ && screen_.lit().empty()) return;
    if (!renderer_ || renderer_->size() != face.picture.width()) {
        renderer_ = std::make_unique<VectorRenderer>(screen_, face.picture.width());
        stale_ = true;
    }
    if (std::exchange(stale_, false)) renderMoment();
    paintLight(painter, face, *renderer_);
}

void VectorView::renderMoment() {
    const Duration time = now();
    const Duration elapsed = time - std::exchange(renderedAt_, time);
    const auto flicker = screen_.flicker();
    const bool fading = effects() && (flicker || time < fadedBy_);
    VectorRenderer::Moment moment{.glow = effects()};
    if (fading) moment.fading = Seconds(elapsed) / screen_.tube().phosphor.persistence;
    if (flicker) moment.sweep = Seconds(time % *flicker) / *flicker;
    renderer_->render(moment);
    announceText();

    nextMoment_.stop();
    // A picture that is slow to draw must not take the whole processor.
    const auto taken = std::chrono::ceil<std::chrono::milliseconds>(now() - time);
    if (fading || flicker) nextMoment_.start(std::max(flicker ? flickerStep : fadeStep, 2 * taken));
}

void VectorView::paintStill(QPainter& painter, const TubeFace& face) {
    VectorRenderer still(screen_, face.picture.width());
    still.render({.glow = effects()});
    paintLight(painter, face, still);
}

void VectorView::writeSvg(QIODevice& device) {
    writeScreenSvg(screen_, effects(), device);
}

std::optional<GridPoint> VectorView::gridPoint(QPointF position) const {
    const QPointF pixel = position * devicePixelRatioF() + QPointF(0.5, 0.5);
    const TubeFace tube = face();
    if (!QRectF(tube.glass).contains(pixel)) return std::nullopt;
    const QPointF units = (pixel - tube.picture.topLeft()) * gridSize / tube.picture.width();
    const auto onGrid = [](double value) {
        return std::clamp(static_cast<int>(value), 0, gridSize - 1);
    };
    return GridPoint::at(onGrid(units.x()), gridSize - 1 - onGrid(units.y()));
}

void VectorView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) return TubeView::mousePressEvent(event);
    const auto place = gridPoint(event->position());
    if (!event->modifiers().testFlag(Qt::ControlModifier)) return screen_.movePen({place, true});
    if (place) screen_.pick(*place);
}

void VectorView::mouseMoveEvent(QMouseEvent* event) {
    const bool pressed = screen_.pen().pressed && event->buttons().testFlag(Qt::LeftButton);
    screen_.movePen({gridPoint(event->position()), pressed});
}

void VectorView::mouseReleaseEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
}

void VectorView::enterEvent(QEnterEvent* /*event*/) {
    setCursor(penCursor(devicePixelRatioF()));
}

void VectorView::leaveEvent(QEvent* /*event*/) {
    screen_.movePen({});
}

}  // namespace multidrop
