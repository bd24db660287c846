#include "ui/crt/text_svg.h"

#include <algorithm>

#include "ui/crt/text_raster.h"
#include "ui/export/svg_writer.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

// Large enough that fitting the letters to whole units does not show.
constexpr int cellWidth = 40;

constexpr auto number = SvgWriter::number;

void define(SvgWriter& svg, const TextScreen& screen, const QString& id,
            const std::vector<CellPainter::Mark>& marks) {
    svg.start("defs");
    svg.start("g", {{"id", id}, {"stroke-width", "3"}});
    for (const CellPainter::Mark& mark : marks) {
        const QColor colour = mark.level == 0 ? TubeFace::glassColour(screen.tube())
                                              : phosphorColour(screen.tube().phosphor.glow,
                                                               mark.level, screen.brightness());
        const bool winding = mark.shape.fillRule() == Qt::WindingFill;
        // Lit fields overlap a little, or a seam would show between them.
        const bool field = mark.shape.boundingRect().width() >= cellWidth && &mark == marks.data();
        svg.element("path", {{"fill", colour.name()},
                             {"stroke", field ? colour.name() : "none"},
                             {"fill-rule", winding ? "nonzero" : "evenodd"},
                             {"d", SvgWriter::pathData(mark.shape)}});
    }
    svg.end();
    svg.end();
}

void writeCells(SvgWriter& svg, const TextScreen& screen, const TextGrid& grid) {
    const CellPainter painter(screen.tube().letters, grid.cell);
    std::vector<CellLook> defined;
    for (int index = 0; index < grid.rows * grid.columns; ++index) {
        const Position position{index / grid.columns, index % grid.columns};
        const CellLook look = lookAt(screen, position, true, true);
        if (look == CellLook{}) continue;
        const auto place = std::ranges::find(defined, look) - defined.begin();
        const QString id = "c" + QString::number(place);
        if (place == std::ssize(defined)) {
            defined.push_back(look);
            define(svg, screen, id, painter.marks(look));
        }
        const QRect cell = grid.rect(position);
        svg.element("use",
                    {{"xlink:href", '#' + id}, {"x", number(cell.x())}, {"y", number(cell.y())}});
    }
}

void writeText(SvgWriter& svg, const TextScreen& screen, const TextGrid& grid) {
    svg.start("g", {{"fill-opacity", "0"},
                    {"font-family", "monospace"},
                    {"font-size", number(grid.cell.width() / 0.6)}});
    int baseline = grid.origin.y() + grid.cell.height() * 3 / 4;
    for (const std::string& row : screen.textRows()) {
        // XML cannot hold control characters.
        QString text = qs(row);
        std::ranges::replace_if(
            text, [](QChar c) { return c < ' ' || c.isNonCharacter(); },
            QChar::ReplacementCharacter);
        if (!text.isEmpty()) {
            svg.element("text",
                        {{"x", number(grid.origin.x())},
                         {"y", number(baseline)},
                         {"xml:space", "preserve"}},
                        text);
        }
        baseline += grid.cell.height();
    }
    svg.end();
}

}  // namespace

void writeTextSvg(const TextScreen& screen, QIODevice& device) {
    const QSize area = TubeFace::areaFor(screen.tube(), cellWidth * screen.columns());
    const TubeFace face = TubeFace::fitted(screen.tube(), area);
    const TextGrid grid = TextGrid::on(face, screen);

    SvgWriter svg(device, qs(screen.name()), area, 0.4);
    svg.plate(face.bezel, 3 * cellWidth, QColor(0x2E3033));
    svg.plate(face.glass, 2 * cellWidth, TubeFace::glassColour(screen.tube()));
    writeCells(svg, screen, grid);
    writeText(svg, screen, grid);
}

}  // namespace multidrop
