#pragma once

#include <QColor>
#include <QRectF>
#include <QTransform>

#include "core/media/printout.h"
#include "ui/export/type_face.h"

namespace multidrop {

inline constexpr double pointsPerInch = 72;

// Draws pages for the screen, a PDF and a printer alike: in points, from a page's top left.
class SheetPainter {
public:
    explicit SheetPainter(const Stock& stock);

    QSizeF size(const Form& form) const;
    // The rectangle of a line's columns from `first` up to `end`.
    QRectF cells(const Form& form, const Printout::Line& line, std::size_t first,
                 std::size_t end) const;

    // Paints the bars, holes and perforations. `behind` is what shows through the holes, and `bars`
    // moves the bars with lines that are not in their usual places.
    void paintStock(QPainter& painter, QSizeF page, const QColor& behind,
                    const QTransform& bars = {}) const;
    void paintLine(QPainter& painter, const Form& form, const Printout::Line& line) const;

private:
    void paintBars(QPainter& painter, QSizeF page) const;

    Stock stock_;
    TypeFace face_;
};

}  // namespace multidrop
