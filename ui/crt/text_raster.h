#pragma once

#include <QHash>
#include <QImage>
#include <QRegion>
#include <optional>
#include <vector>

#include "ui/crt/cell_painter.h"
#include "ui/crt/glow.h"
#include "ui/crt/text_grid.h"

namespace multidrop {

// The colour of a phosphor that the beam strikes with `level`, of 255.
QColor phosphorColour(Colour glow, int level, double brightness);

// The light on a text screen at one size. It redraws only the cells that have changed.
class TextRaster {
public:
    TextRaster(const TextScreen& screen, const TextGrid& grid, bool effects);

    const TextGrid& grid() const { return grid_; }
    // Redraws what the screen has changed. This and `fade` return the pixels that have changed.
    QRegion refresh(bool flashOn, bool cursorOn);
    QRegion fade(Duration elapsed);
    bool fading() const;
    // Brightens or dims the screen's overrun rows, which are otherwise drawn halfway between.
    QRegion flicker(bool bright);
    bool flickers() const;
    // Whether any cell flashes.
    bool flashes() const;
    // Adds the light. The painter's composition mode must be Plus.
    void paint(QPainter& painter) const;

private:
    struct Row {
        std::vector<CellLook> looks;
        std::optional<std::uint64_t> revision;  // none if the row must be looked at again
        bool flashes = false;
        QRect lit;
        QRect fading;
    };

    QRect lit(int firstRow = 0) const;
    void setBrightness(double brightness);
    QRect refreshRow(int index, bool flashOn, bool cursorOn);
    const QImage& sprite(const CellLook& look);
    void stamp(const QImage& sprite, const QRect& cell, Row& row, bool wasLit);

    const TextScreen& screen_;
    TextGrid grid_;
    CellPainter painter_;
    QHash<std::pair<quint64, int>, QImage> sprites_;
    // Sprites are painted here and copied, since an image keeps its paint engine, which is large.
    QImage spriteCanvas_;
    std::vector<Row> rows_;
    QImage beam_;
    QImage afterglow_;  // null if there is none to see
    std::optional<Glow> glow_;
    std::optional<double> brightness_;
    double overrunOpacity_;
    bool blanked_ = false;
    int cursorRow_ = 0;
};

}  // namespace multidrop
