#pragma once

#include <QProxyStyle>

namespace multidrop {

// The desktop's style, with tool bars that are no more than their words, and with the small signs
// on docks and bars drawn in the theme's ink. Qt's own signs are files, and the first of them loads
// every image plugin; a style sheet costs as much again.
class Style final : public QProxyStyle {
public:
    QIcon standardIcon(StandardPixmap which, const QStyleOption* option,
                       const QWidget* widget) const override;
    int pixelMetric(PixelMetric metric, const QStyleOption* option,
                    const QWidget* widget) const override;
    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override;
    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                            QPainter* painter, const QWidget* widget) const override;
};

}  // namespace multidrop
