#include "ui/crt/unlit_tube.h"

#include <QPainter>
#include <QPainterPath>
#include <algorithm>

#include "ui/crt/tube_face.h"

namespace multidrop {
namespace {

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

    // Smooth edges take most of the time, and only the last line needs them: it covers the
    // glass's edge, and the shadows are too faint to show a step.
    painter.setRenderHint(QPainter::Antialiasing, false);
    QRadialGradient body({0.5, 0.48}, 0.74);
    body.setCoordinateMode(QGradient::ObjectMode);
    body.setStops({{0, TubeFace::glassColour(tube, 10, 0.062)},
                   {0.62, TubeFace::glassColour(tube)},
                   {1, TubeFace::glassColour(tube, 3, 0.014)}});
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
    painter.setRenderHint(QPainter::Antialiasing);
    painter.strokePath(outline, QPen(QColor(0, 0, 0, 220), std::max(1.0, width * 0.1)));
}

}  // namespace

QImage unlitTube(const Tube& tube, QSize area) {
    const TubeFace face = TubeFace::fitted(tube, area);
    QImage image(area, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    paintBezel(painter, face.bezel, face.bezelThickness());
    paintGlass(painter, tube, face.glass, face.bezelThickness());
    painter.end();
    return image;
}

}  // namespace multidrop
