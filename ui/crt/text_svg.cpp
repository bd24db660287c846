#include "ui/crt/text_svg.h"

#include <QXmlStreamWriter>
#include <algorithm>
#include <initializer_list>

#include "ui/crt/text_raster.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

using XmlAttributes = std::initializer_list<std::pair<const char*, QString>>;

// Large enough that fitting the letters to whole units does not show.
constexpr int cellWidth = 40;

QString number(double value) {
    return QString::number(qRound(value * 10) / 10.0);
}

void start(QXmlStreamWriter& svg, const char* name, XmlAttributes attributes) {
    svg.writeStartElement(name);
    for (const auto& [key, value] : attributes) svg.writeAttribute(key, value);
}

void element(QXmlStreamWriter& svg, const char* name, XmlAttributes attributes) {
    start(svg, name, attributes);
    svg.writeEndElement();
}

void writePlate(QXmlStreamWriter& svg, const QRect& box, int radius, const QColor& colour) {
    element(svg, "rect",
            {{"x", number(box.x())},
             {"y", number(box.y())},
             {"width", number(box.width())},
             {"height", number(box.height())},
             {"rx", number(radius)},
             {"fill", colour.name()}});
}

QString pathData(const QPainterPath& path) {
    QString data;
    for (int i = 0; i < path.elementCount(); ++i) {
        const QPainterPath::Element point = path.elementAt(i);
        // In the order of QPainterPath::ElementType.
        data += QLatin1String("MLC ").at(point.type) + number(point.x) + ',' + number(point.y);
    }
    return data;
}

void define(QXmlStreamWriter& svg, const TextScreen& screen, const QString& id,
            const std::vector<CellPainter::Mark>& marks) {
    svg.writeStartElement("defs");
    start(svg, "g", {{"id", id}, {"stroke-width", "3"}});
    for (const CellPainter::Mark& mark : marks) {
        const QColor colour = mark.level == 0 ? TubeFace::glassColour(screen.tube())
                                              : phosphorColour(screen.tube().phosphor.glow,
                                                               mark.level, screen.brightness());
        const bool winding = mark.shape.fillRule() == Qt::WindingFill;
        // Lit fields overlap a little, or a seam would show between them.
        const bool field = mark.shape.boundingRect().width() >= cellWidth && &mark == marks.data();
        element(svg, "path",
                {{"fill", colour.name()},
                 {"stroke", field ? colour.name() : "none"},
                 {"fill-rule", winding ? "nonzero" : "evenodd"},
                 {"d", pathData(mark.shape)}});
    }
    svg.writeEndElement();
    svg.writeEndElement();
}

void writeCells(QXmlStreamWriter& svg, const TextScreen& screen, const TextGrid& grid) {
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
        element(svg, "use",
                {{"xlink:href", '#' + id}, {"x", number(cell.x())}, {"y", number(cell.y())}});
    }
}

void writeText(QXmlStreamWriter& svg, const TextScreen& screen, const TextGrid& grid) {
    start(svg, "g",
          {{"fill-opacity", "0"},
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
            start(svg, "text",
                  {{"x", number(grid.origin.x())},
                   {"y", number(baseline)},
                   {"xml:space", "preserve"}});
            svg.writeCharacters(text);
            svg.writeEndElement();
        }
        baseline += grid.cell.height();
    }
    svg.writeEndElement();
}

}  // namespace

void writeTextSvg(const TextScreen& screen, QIODevice& device) {
    const QSize area = TubeFace::areaFor(screen.tube(), cellWidth * screen.columns());
    const TubeFace face = TubeFace::fitted(screen.tube(), area);
    const TextGrid grid = TextGrid::on(face, screen);

    QXmlStreamWriter svg(&device);
    svg.setAutoFormatting(true);
    svg.setAutoFormattingIndent(0);
    svg.writeStartDocument();
    start(svg, "svg",
          {{"xmlns", "http://www.w3.org/2000/svg"},
           {"xmlns:xlink", "http://www.w3.org/1999/xlink"},
           {"width", number(area.width() * 0.4)},
           {"height", number(area.height() * 0.4)},
           {"viewBox", "0 0 " + number(area.width()) + ' ' + number(area.height())}});
    writePlate(svg, face.bezel, 3 * cellWidth, QColor(0x2E3033));
    writePlate(svg, face.glass, 2 * cellWidth, TubeFace::glassColour(screen.tube()));
    writeCells(svg, screen, grid);
    writeText(svg, screen, grid);
    svg.writeEndDocument();
}

}  // namespace multidrop
