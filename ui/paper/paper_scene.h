#pragma once

#include <string>

#include "core/media/paper.h"
#include "ui/export/sheet_painter.h"
#include "ui/paper/paper_text.h"

namespace multidrop {

// The whole length of paper as it lies on the screen: in points, from the first page's top left.
class PaperScene {
public:
    struct Viewport {
        double top = 0;
        double bottom = 0;
        double scale = 1;  // pixels to the point
    };

    struct Highlights {
        PaperSpan selection;
        std::u32string sought;
    };

    static constexpr QRgb desk = 0x3C4046;

    explicit PaperScene(const Paper& paper) : paper_(paper), sheet_(paper.printout().stock()) {}

    // Where fanfold would be too small to read, it is drawn only as wide as `room` or its ink.
    void fitInto(double room);
    double width() const { return width_; }
    QRectF cells(std::size_t line, std::size_t first, std::size_t end) const;
    // The foot of the last line with ink, and of the line that the carriage is on.
    double inkEnd() const;
    double carriageEnd() const;
    // The gap between two columns that is nearest to a point.
    PaperPlace placeAt(QPointF point) const;

    // The painter's origin is the paper's left edge at viewport.top, and it is not yet scaled.
    void paint(QPainter& painter, const Viewport& viewport, const Highlights& highlights) const;

private:
    const Printout& printout() const { return paper_.printout(); }
    double topOf(std::size_t page) const;
    std::size_t pageAt(double y) const;
    void paintPage(QPainter& painter, const Form& form, double scale) const;
    void paintHighlights(QPainter& painter, std::size_t index, const Highlights& highlights) const;
    bool hidesInk(const QRectF& pixels, const Viewport& viewport) const;
    void paintJobEnds(QPainter& painter, const Viewport& viewport) const;
    void paintCarriage(QPainter& painter, const Viewport& viewport) const;

    const Paper& paper_;
    SheetPainter sheet_;
    double width_ = paper_.printout().stock().width * pointsPerInch;
};

}  // namespace multidrop
