#include "ui/crt/tube_face.h"

#include <QPainter>
#include <QPainterPath>
#include <algorithm>
#include <cmath>

#include "ui/qt_text.h"

namespace multidrop {
namespace {

// All in widths of the picture.
constexpr double glassMargin = 0.031;
constexpr double bezelWidth = 0.018;
// A frame of a few long lines still stood on a tube of some height.
constexpr double leastGlassHeight = 0.42;

QSizeF glassSize(const Tube& tube) {
    return {1 + 2 * glassMargin,
            std::max(tube.height / tube.width + 2 * glassMargin, leastGlassHeight)};
}

QSizeF bezelSize(const Tube& tube) {
    return glassSize(tube) + QSizeF(2 * bezelWidth, 2 * bezelWidth);
}

QRect centred(QSizeF size, QSize area) {
    const int left = std::max(0, qRound((area.width() - size.width()) / 2));
    const int top = std::max(0, qRound((area.height() - size.height()) / 2));
    return {left, top, std::max(1, area.width() - 2 * left), std::max(1, area.height() - 2 * top)};
}

// A rectangle with round corners and sides that bow outwards to touch `box`.
QPainterPath cushion(const QRectF& box, double radius, double bow) {
    const QRectF r = box.adjusted(bow, bow, -bow, -bow);
    const QPointF middle = r.center();
    const double ease = bow / 3;
    QPainterPath path({r.left() + radius, r.top()});
    path.quadTo(middle.x(), r.top() - 2 * bow, r.right() - radius, r.top());
    path.quadTo(r.right() - ease, r.top() + ease, r.right(), r.top() + radius);
    path.quadTo(r.right() + 2 * bow, middle.y(), r.right(), r.bottom() - radius);
    path.quadTo(r.right() - ease, r.bottom() - ease, r.right() - radius, r.bottom());
    path.quadTo(middle.x(), r.bottom() + 2 * bow, r.left() + radius, r.bottom());
    path.quadTo(r.left() + ease, r.bottom() - ease, r.left(), r.bottom() - radius);
    path.quadTo(r.left() - 2 * bow, middle.y(), r.left(), r.top() + radius);
    path.quadTo(r.left() + ease, r.top() + ease, r.left() + radius, r.top());
    return path;
}

QLinearGradient downwards(const QRectF& box, const QColor& top, const QColor& bottom) {
    QLinearGradient gradient(box.topLeft(), box.bottomLeft());
    gradient.setStops({{0, top}, {1, bottom}});
    return gradient;
}

QColor tinted(const Tube& tube, int grey, double tint) {
    const QColor glow = qColor(tube.phosphor.glow);
    return {grey + qRound(glow.red() * tint), grey + qRound(glow.green() * tint),
            grey + qRound(glow.blue() * tint)};
}

// The mask is a funnel lit from above: its upper wall is in shadow and its lower one is lit.
void paintBezel(QPainter& painter, const QRectF& bezel, double width) {
    const double radius = width * 1.3;
    painter.setBrush(downwards(bezel, QColor(0, 0, 0, 110), QColor(255, 255, 255, 130)));
    painter.drawRoundedRect(bezel, radius, radius);

    const double lip = std::max(1.0, width * 0.09);
    const QRectF rim = bezel.adjusted(lip, lip, -lip, -lip);
    painter.setBrush(downwards(rim, QColor(0x45484B), QColor(0x222426)));
    painter.drawRoundedRect(rim, radius - lip, radius - lip);

    const double flat = width * 0.26;
    const QRectF funnel = rim.adjusted(flat, flat, -flat, -flat);
    painter.setBrush(downwards(funnel, QColor(0x131415), QColor(0x3B3E41)));
    painter.drawRoundedRect(funnel, radius - flat, radius - flat);
}

void paintGlass(QPainter& painter, const Tube& tube, const QRectF& glass, double width) {
    const double bow = width * 0.22;
    const QPainterPath outline = cushion(glass.adjusted(-bow, -bow, bow, bow), width * 2, bow);

    QRadialGradient body({0.5, 0.48}, 0.74);
    body.setCoordinateMode(QGradient::ObjectMode);
    body.setStops({{0, tinted(tube, 10, 0.062)},
                   {0.62, TubeFace::glassColour(tube)},
                   {1, tinted(tube, 3, 0.014)}});
    painter.fillPath(outline, body);

    QRadialGradient roomLight({0.24, -0.06}, 0.5);
    roomLight.setCoordinateMode(QGradient::ObjectMode);
    roomLight.setStops({{0, QColor(225, 240, 255, 22)},
                        {0.55, QColor(225, 240, 255, 7)},
                        {1, QColor(225, 240, 255, 0)}});
    painter.fillPath(outline, roomLight);

    for (const double shadow : {0.9, 0.6, 0.35}) {
        painter.strokePath(outline, QPen(QColor(0, 0, 0, 34), width * shadow));
    }
    painter.strokePath(outline, QPen(QColor(0, 0, 0, 220), std::max(1.0, width * 0.1)));
}

}  // namespace

TubeFace TubeFace::fitted(const Tube& tube, QSize area) {
    const QSizeF bezel = bezelSize(tube);
    const double width = std::min(area.width() / bezel.width(), area.height() / bezel.height());
    return {centred(bezel * width, area), centred(glassSize(tube) * width, area),
            centred(QSizeF(1, tube.height / tube.width) * width, area)};
}

QSize TubeFace::areaFor(const Tube& tube, int pictureWidth) {
    const QSizeF size = bezelSize(tube) * pictureWidth;
    return {qRound(size.width() / 2) * 2, qRound(size.height() / 2) * 2};
}

QColor TubeFace::glassColour(const Tube& tube) {
    return tinted(tube, 7, 0.04);
}

QImage TubeFace::image(const Tube& tube, QSize area) const {
    QImage face(area.expandedTo({1, 1}), QImage::Format_ARGB32_Premultiplied);
    face.fill(Qt::transparent);
    QPainter painter(&face);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    const double width = picture.width() * bezelWidth;
    paintBezel(painter, bezel, width);
    paintGlass(painter, tube, glass, width);
    return face;
}

}  // namespace multidrop
