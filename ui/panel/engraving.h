#pragma once

#include <QColor>
#include <QRectF>
#include <QString>

class QPainter;

// How the keyboards and panels are lettered and finished. They look the same in every theme.
namespace multidrop {

// The legend on two lines, broken at the blank nearest its middle, unless it is broken already.
QString brokenLegend(const QString& legend);
// The width of the legend's widest line.
double legendWidth(const QString& legend, double pixelSize);
// Letters a legend in the painter's pen, narrowed, broken and made smaller until it fits.
void engrave(QPainter& painter, const QRectF& box, const QString& legend, double pixelSize,
             Qt::Alignment alignment = Qt::AlignHCenter);

QColor mixed(const QColor& from, const QColor& to, double share);
// Fills a rounded box, shaded from top to bottom.
void shade(QPainter& painter, const QRectF& box, double radius, const QColor& top,
           const QColor& bottom);
// The dark plate, let into the cabinet, on which keys and controls stand.
void paintPlate(QPainter& painter, const QRectF& box);

}  // namespace multidrop
