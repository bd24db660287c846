#pragma once

#include <QImage>
#include <QLineF>
#include <QList>
#include <span>
#include <string>

#include "core/device/vector_screen.h"

class QIODevice;

// A vector screen's picture as plain lines: for SVG, and for the copier's paper.
namespace multidrop {

// Every stroke of the beam, in grid units from the top left. A point is a very short line.
QList<QLineF> strokesOf(std::span<const Element> elements, const Lettering& lettering);

// Writes the screen as it looks: light lines on dark glass.
void writeScreenSvg(const VectorScreen& screen, bool glow, QIODevice& device);

// A sheet from the 2285 Display Copier: black lines on grey paper, 8 1/2 by 11 inches.
class Copy {
public:
    Copy(std::span<const Element> elements, const Lettering& lettering)
        : strokes_(strokesOf(elements, lettering)) {}

    QImage image(int dotsPerInch) const;
    // The path's extension picks PNG, SVG or PDF. Throws Error.
    void save(const std::string& path) const;

private:
    void writeSvg(QIODevice& device) const;
    void writePdf(QIODevice& device) const;

    QList<QLineF> strokes_;
};

}  // namespace multidrop
