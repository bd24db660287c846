#include "ui/vector/line_art.h"

#include <QPainter>
#include <QPainterPath>
#include <QPdfWriter>
#include <QSvgGenerator>

#include "core/connection/files.h"
#include "core/device/error.h"
#include "ui/crt/tube_face.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

constexpr QSizeF sheet(8.5, 11);  // inches
constexpr double copyWidth = 7.25;
constexpr QColor paper(0xE9, 0xE9, 0xE5);
constexpr QColor ink(0x14, 0x14, 0x18);
constexpr double inkWidth = 1.3;  // grid units
constexpr int pointsPerInch = 72;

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

void prepare(QSvgGenerator& svg, QIODevice& device, QSize size, const QString& title) {
    svg.setOutputDevice(&device);
    svg.setResolution(pointsPerInch);
    svg.setSize(size);
    svg.setViewBox(QRect({}, size));
    svg.setTitle(title);
    svg.setDescription({});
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
    QSvgGenerator svg;
    prepare(svg, device, size, qs(screen.name()));
    QPainter painter(&svg);
    painter.fillRect(QRect({}, size), TubeFace::glassColour(screen.tube()));
    painter.translate(margin, margin);
    const QPainterPath path = pathOf(strokesOf(screen.lit(), screen.lettering()));
    QColor light = qColor(screen.tube().phosphor.glow);
    const QColor core = light.lighter(118);
    light.setAlphaF(0.09F);
    if (glow) painter.strokePath(path, roundPen(light, 8));
    if (glow) painter.strokePath(path, roundPen(light, 4));
    painter.strokePath(path, roundPen(core, 1.5));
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
    const QSize size = (sheet * pointsPerInch).toSize();
    QSvgGenerator svg;
    prepare(svg, device, size, "Display copy");
    QPainter painter(&svg);
    painter.fillRect(QRect({}, size), paper);
    placeOnSheet(painter, pointsPerInch);
    painter.strokePath(pathOf(strokes_), roundPen(ink, inkWidth));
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
