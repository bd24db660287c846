#include "ui/workbench/magnifier.h"

#include <QCoreApplication>
#include <QMouseEvent>
#include <QWidget>
#include <algorithm>
#include <cmath>

namespace multidrop {
namespace {

constexpr double stepFactor = 1.26;
constexpr int maxSteps = 3;
// A tube of more device pixels across would be too slow to draw.
constexpr double maxPixels = 4096;
// The tube's edge is in view once the pointer is this near the parent's, as a part of its size.
constexpr double edge = 0.1;

int offset(int room, int tube, double pointer) {
    const double part = std::clamp((pointer - edge) / (1 - 2 * edge), 0.0, 1.0);
    return qRound((room - tube) * (tube > room ? part : 0.5));
}

}  // namespace

Magnifier::Magnifier(QWidget& tube) : QObject(&tube), tube_(tube) {
    tube.setMouseTracking(true);
    tube.installEventFilter(this);
}

bool Magnifier::step(bool in) {
    const bool fits = tube_.width() * stepFactor * tube_.devicePixelRatioF() <= maxPixels;
    if (in ? steps_ == maxSteps || !fits : steps_ == 0) return false;
    steps_ += in ? 1 : -1;
    return true;
}

void Magnifier::place(QSize fitted) {
    tube_.resize(fitted * std::pow(stepFactor, steps_));
    slide();
}

void Magnifier::slide() {
    const QSize room = tube_.parentWidget()->size();
    tube_.move(offset(room.width(), tube_.width(), pointer_.x()),
               offset(room.height(), tube_.height(), pointer_.y()));
}

bool Magnifier::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (!magnifies() || event->type() != QEvent::MouseMove) return false;
    const auto& moved = *static_cast<QMouseEvent*>(event);
    const QPoint before = tube_.pos();
    const QPointF place = moved.position() + before;
    const QSize room = tube_.parentWidget()->size();
    pointer_ = {place.x() / room.width(), place.y() / room.height()};
    slide();
    if (tube_.pos() == before) return false;
    // The pointer is now over another part of the tube.
    QMouseEvent again(QEvent::MouseMove, place - tube_.pos(), moved.globalPosition(),
                      moved.button(), moved.buttons(), moved.modifiers());
    return QCoreApplication::sendEvent(&tube_, &again);
}

}  // namespace multidrop
