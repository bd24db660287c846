#include "ui/vector/line_art.h"

#include <QPainter>
#include <QPainterPath>
#include <QPdfWriter>

#include "core/device/error.h"
#include "core/storage/files.h"
#include "ui/crt/tube_face.h"
#include "ui/export/sheet_painter.h"
#include "ui/export/svg_writer.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

constexpr QSizeF sheet(8.5, 11);  // inches
constexpr double copyWidth = 7.25;
constexpr QColor paper(0xE9, 0xE9, 0xE5);
constexpr QColor ink(0x14, 0x14, 0x18);
constexpr double inkWidth = 1.3;  // grid units

QPainterPath pathOf(const QList<QLineF>& strokes) {
    QPainterPath path;
    for (const QLineF& stroke : strokes) {
        if (path.isEmpty() || path.currentPosition() != stroke.p1()) path.moveTo(stroke.p1());
        path.lineTo(stroke.p2());
    }
    return path;
}

QPen roundPen(const QColor& colour, double width) {
    return {colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

// The grid in the middle of the drawing, stroked with each pen in turn.
void writeStrokes(SvgWriter& svg, QSizeF area, const QList<QLineF>& strokes,
                  const QList<QPen>& pens) {
    const QPointF corner = QPointF(area.width() - gridSize, area.height() - gridSize) / 2;
    const QString data = SvgWriter::pathData(pathOf(strokes));
    svg.start("g", {{"transform", QString("translate(%1,%2)").arg(corner.x()).arg(corner.y())},
                    {"fill", "none"},
                    {"stroke-linecap", "round"},
                    {"stroke-linejoin", "round"}});
    for (const QPen& pen : pens) {
        svg.element("path", {{"stroke", pen.color().name()},
                             {"stroke-opacity", QString::number(pen.color().alphaF(), 'g', 2)},
                             {"stroke-width", SvgWriter::number(pen.widthF())},
                             {"d", data}});
    }
    svg.end();
}

void placeOnSheet(QPainter& painter, int dotsPerInch) {
    painter.scale(dotsPerInch, dotsPerInch);
    painter.translate((sheet.width() - copyWidth) / 2, (sheet.height() - copyWidth) / 2);
    painter.scale(copyWidth / gridSize, copyWidth / gridSize);
}

}  // namespace

QList<QLineF> strokesOf(std::span<const Element> elements, const Lettering& lettering) {
    const auto place = [](GridPoint point) {
        return QPointF(point.x + 0.5, gridSize - 0.5 - point.y);
    };
    QList<QLineF> strokes;
    const auto add = [&](QPointF from, QPointF to) {
        const QPointF spot(from == to ? 0.3 : 0, 0);
        strokes.append({from - spot, to + spot});
    };
    for (const Element& element : elements) {
        const QPointF to = place(element.to);
        if (element.kind == Element::Kind::Point) add(to, to);
        if (element.kind == Element::Kind::Line) add(place(element.from), to);
        if (element.character == 0) continue;
        const double scale = lettering.scale(element.large);
        for (const Stroke& stroke : lettering.strokes(element.character)) {
            add(to + QPointF(stroke.x1, -stroke.y1) * scale,
                to + QPointF(stroke.x2, -stroke.y2) * scale);
        }
    }
    return strokes;
}

void writeScreenSvg(const VectorScreen& screen, bool glow, QIODevice& device) {
    constexpr int margin = 38;
    const QSize size(gridSize + 2 * margin, gridSize + 2 * margin);
    SvgWriter svg(device, qs(screen.name()), size, 1, "pt");
    svg.plate(QRect({}, size), 0, TubeFace::glassColour(screen.tube()));
    QColor light = qColor(screen.tube().phosphor.glow);
    const QColor core = light.lighter(118);
    light.setAlphaF(0.09F);
    QList<QPen> pens;
    if (glow) pens = {roundPen(light, 8), roundPen(light, 4)};
    writeStrokes(svg, size, strokesOf(screen.lit(), screen.lettering()),
                 pens << roundPen(core, 1.5));
}

QImage Copy::image(int dotsPerInch) const {
    QImage image((sheet * dotsPerInch).toSize(), QImage::Format_RGB32);
    image.fill(paper);
    const int dotsPerMetre = qRound(dotsPerInch / 0.0254);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    placeOnSheet(painter, dotsPerInch);
    // Round caps, or one path, would take a minute over a full buffer.
    painter.setPen(QPen(ink, inkWidth, Qt::SolidLine, Qt::SquareCap));
    for (const QLineF& stroke : strokes_) painter.drawLine(stroke);
    return image;
}

void Copy::writeSvg(QIODevice& device) const {
    constexpr double inchesAUnit = copyWidth / gridSize;
    const QSizeF area = sheet / inchesAUnit;
    SvgWriter svg(device, "Display copy", area, inchesAUnit * pointsPerInch, "pt");
    svg.plate({{}, area}, 0, paper);
    writeStrokes(svg, area, strokes_, {roundPen(ink, inkWidth)});
}

// The page is left white, since it may be printed.
void Copy::writePdf(QIODevice& device) const {
    QPdfWriter pdf(&device);
    pdf.setCreator("Multidrop");
    pdf.setTitle("Display copy");
    pdf.setPageLayout({QPageSize(QPageSize::Letter), QPageLayout::Portrait, {}});
    QPainter painter(&pdf);
    placeOnSheet(painter, pdf.resolution());
    painter.strokePath(pathOf(strokes_), roundPen(ink, inkWidth));
}

void Copy::save(const std::string& path) const {
    const std::string format = extensionOf(path);
    if (format != "png" && format != "svg" && format != "pdf") {
        throw Error::badInput(path + ": a copy is saved as .png, .svg or .pdf");
    }
    writeFile(path, [&](QIODevice& device) {
        if (format == "svg") return writeSvg(device);
        if (format == "pdf") return writePdf(device);
        if (!image(200).save(&device, "PNG")) {
            throw Error::failed(path + ": " + device.errorString().toStdString());
        }
    });
}

}  // namespace multidrop
