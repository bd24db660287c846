#include "core/storage/svg_file.h"

#include <QPaintEngine>
#include <QPainter>
#include <QPainterPath>
#include <QScopeGuard>
#include <QSvgRenderer>
#include <QXmlStreamReader>
#include <QXmlStreamWriter>
#include <cmath>

#include "core/codes/text.h"
#include "core/device/error.h"

namespace multidrop {
namespace {

// Qt 6.4 cuts a longer path short, and still calls the file valid.
constexpr int maxPathPoints = 0x7FFF;
// Qt parses and draws by recursion.
constexpr int maxSvgDepth = 200;
constexpr std::size_t maxSvgSegments = 5'000'000;

struct Survey {
    bool needsCopy = false;  // it has something that Qt must not be given
    std::size_t images = 0;
    std::size_t longestPathLine = 0;
};

// These name other files, or are drawn as pixels, or move.
bool isLeftOut(QStringView element) {
    static const QStringList names{"image",  "feImage",       "foreignObject", "video", "audio",
                                   "script", "font-face-uri", "filter",        "mask",  "pattern",
                                   "set"};
    return names.contains(element, Qt::CaseInsensitive) || element.startsWith(u"animat");
}

QStringView localName(const QXmlStreamReader& reader) {
    const QStringView tag = reader.qualifiedName();
    return tag.sliced(tag.lastIndexOf(u':') + 1);
}

Survey survey(const std::string& name, const QByteArray& xml) {
    Survey found;
    QXmlStreamReader reader(xml);
    reader.setNamespaceProcessing(false);
    qsizetype longestPath = 0;
    std::size_t expanded = 0;
    for (int depth = 0; !reader.atEnd();) {
        const auto token = reader.readNext();
        expanded += reader.text().size();
        // Entities can make a small file a huge one.
        if (expanded > maxSvgSize) reader.raiseError("its entities make it too large");
        if (token == QXmlStreamReader::ProcessingInstruction || token == QXmlStreamReader::DTD)
            found.needsCopy = true;
        if (token == QXmlStreamReader::EndElement) --depth;
        if (token != QXmlStreamReader::StartElement) continue;
        const QStringView element = localName(reader);
        if (depth == 0 && element != u"svg") reader.raiseError("it is not an SVG");
        if (++depth > maxSvgDepth)
            reader.raiseError(QString("elements are nested over %1 deep").arg(maxSvgDepth));
        if (isLeftOut(element)) found.needsCopy = true;
        if (element == u"image") ++found.images;
        for (const QXmlStreamAttribute& attribute : reader.attributes()) {
            expanded += attribute.value().size();
            if (attribute.qualifiedName() != u"d" || attribute.value().size() <= longestPath)
                continue;
            longestPath = attribute.value().size();
            found.longestPathLine = reader.lineNumber();
        }
    }
    if (reader.hasError())
        throw Error::inFile(name, reader.lineNumber(), reader.errorString().toStdString());
    return found;
}

// Qt opens the files that <image> and <?xml-stylesheet?> name, so it is given a copy without them.
QByteArray withoutReferences(const QByteArray& xml) {
    QByteArray copy;
    QXmlStreamReader reader(xml);
    reader.setNamespaceProcessing(false);
    QXmlStreamWriter writer(&copy);
    while (!reader.atEnd()) {
        const auto token = reader.readNext();
        if (token == QXmlStreamReader::Characters) writer.writeCharacters(reader.text().toString());
        if (token == QXmlStreamReader::EndElement) writer.writeEndElement();
        if (token != QXmlStreamReader::StartElement) continue;
        if (isLeftOut(localName(reader))) {
            reader.skipCurrentElement();
            continue;
        }
        writer.writeStartElement(reader.qualifiedName().toString());
        for (const QXmlStreamAttribute& attribute : reader.attributes()) {
            writer.writeAttribute(attribute.qualifiedName().toString(),
                                  attribute.value().toString());
        }
    }
    return copy;
}

// A device that keeps the outline of whatever is painted on it.
class OutlineRecorder final : public QPaintDevice, private QPaintEngine {
public:
    // `page` is the part of the grid that is drawn on, from its top left.
    explicit OutlineRecorder(const QRectF& page) : QPaintEngine(AllFeatures), page_(page) {
        drawing.bottomLeft = placeOf(page.bottomLeft());
        drawing.topRight = placeOf(page.topRight());
    }

    QPaintEngine* paintEngine() const override { return const_cast<OutlineRecorder*>(this); }

    Drawing drawing;
    std::optional<Drawing> background;  // an unstroked rectangle under everything else
    bool pathTooLong = false;
    std::size_t segments = 0;

private:
    struct Shape {
        QPainterPath path;
        QTransform transform;

        bool operator==(const Shape&) const = default;
    };

    static Place placeOf(QPointF point) { return {point.x(), gridSize - 1 - point.y()}; }

    int metric(PaintDeviceMetric which) const override {
        constexpr int dotsPerInch = 72;
        switch (which) {
        case PdmWidth:
        case PdmHeight: return gridSize;
        case PdmDpiX:
        case PdmDpiY:
        case PdmPhysicalDpiX:
        case PdmPhysicalDpiY: return dotsPerInch;
        case PdmDevicePixelRatioScaled: return static_cast<int>(devicePixelRatioFScale());
        default: return 1;
        }
    }

    bool begin(QPaintDevice* /*device*/) override { return true; }
    bool end() override {
        outlineFill();
        return true;
    }
    Type type() const override { return User; }
    void updateState(const QPaintEngineState& /*state*/) override {}
    void drawPixmap(const QRectF& /*to*/, const QPixmap& /*pixmap*/,
                    const QRectF& /*from*/) override {}

    void drawPath(const QPainterPath& path) override {
        pathTooLong = pathTooLong || path.elementCount() > maxPathPoints;
        record(path);
    }

    using QPaintEngine::drawPolygon;
    void drawPolygon(const QPointF* points, int count, PolygonDrawMode mode) override {
        QPainterPath path;
        path.addPolygon(QList<QPointF>(points, points + count));
        if (mode != PolylineMode) path.closeSubpath();
        if (mode != PolylineMode || stroked()) record(path);
    }

    bool stroked() const {
        return state->pen().style() != Qt::NoPen && state->pen().color().alpha() > 0;
    }
    bool filled() const {
        return state->brush().style() != Qt::NoBrush && state->brush().color().alpha() > 0;
    }

    DashedPen dashes() const {
        const QPen pen = state->pen();
        if (pen.style() == Qt::SolidLine) return DashedPen();
        std::vector<double> lengths;
        const double unit = pen.widthF() * std::sqrt(std::abs(state->transform().determinant()));
        for (const double length : pen.dashPattern()) lengths.push_back(length * unit);
        return DashedPen(std::move(lengths));
    }

    // Qt fills a shape and then strokes it. The fill is outlined only if no stroke follows.
    void record(const QPainterPath& path) {
        if (segments > maxSvgSegments || state->opacity() <= 0 || !(stroked() || filled())) return;
        Shape shape{path, state->transform()};
        if (fill_ == shape) fill_.reset();
        outlineFill();
        if (stroked()) return trace(drawing, shape, dashes(), false);
        fill_ = std::move(shape);
    }

    void outlineFill() {
        const std::optional<Shape> shape = std::exchange(fill_, std::nullopt);
        if (!shape) return;
        const QRectF bounds = shape->transform.mapRect(shape->path.controlPointRect());
        const bool isBackground = drawing.empty() && shape->path.elementCount() <= 5 &&
                                  bounds.adjusted(-2, -2, 2, 2).contains(page_);
        trace(isBackground ? background.emplace(drawing) : drawing, *shape, DashedPen(), true);
    }

    void trace(Drawing& target, const Shape& shape, DashedPen pen, bool closed) {
        for (QPolygonF outline : shape.path.toSubpathPolygons(shape.transform)) {
            if (closed && outline.size() < 3) continue;
            if (closed) outline << QPointF(outline.front());
            segments += outline.size();
            for (qsizetype i = 1; i < outline.size(); ++i)
                pen.line(target, placeOf(outline[i - 1]), placeOf(outline[i]));
        }
    }

    QRectF page_;
    std::optional<Shape> fill_;
};

// Qt reports what it cannot parse only as a warning. These are the user's to see.
thread_local QStringList svgWarnings;

void keepSvgWarning(QtMsgType /*type*/, const QMessageLogContext& /*context*/,
                    const QString& message) {
    if (svgWarnings.isEmpty())
        svgWarnings << message.section(": ", message.startsWith("<input>") ? 1 : 0).left(120);
}

}  // namespace

Drawing readSvg(const std::string& name, std::string_view content) {
    const QByteArray xml(content.data(), static_cast<qsizetype>(content.size()));
    const Survey found = survey(name, xml);
    svgWarnings.clear();
    const auto restore = qScopeGuard(
        [before = qInstallMessageHandler(keepSvgWarning)] { qInstallMessageHandler(before); });
    QSvgRenderer renderer(found.needsCopy ? withoutReferences(xml) : xml);
    const QSizeF size =
        renderer.viewBoxF().size().scaled(gridSize - 1, gridSize - 1, Qt::KeepAspectRatio);
    const std::string warning = svgWarnings.value(0).toStdString();
    if (!renderer.isValid() ||
        !QRectF(0, 0, gridSize, gridSize).contains(QPointF(size.width(), size.height())) ||
        !std::isfinite(size.width() + size.height())) {
        throw Error::inFile(name, 0,
                            "it cannot be read as SVG" + (warning.empty() ? "" : ": " + warning));
    }
    const QRectF page(QPointF(gridSize - 1 - size.width(), gridSize - 1 - size.height()) / 2, size);
    OutlineRecorder recorder(page);
    {
        QPainter painter(&recorder);
        renderer.render(&painter, page);
    }
    if (recorder.pathTooLong) {
        throw Error::inFile(name, found.longestPathLine,
                            "a path has over 32,767 points, and Qt would cut it short; split it, "
                            "or make it a polyline");
    }
    if (recorder.segments > maxSvgSegments)
        throw Error::inFile(name, 0, "it has over 5,000,000 segments");

    Drawing drawing = recorder.drawing.empty() && recorder.background ? *recorder.background
                                                                      : std::move(recorder.drawing);
    if (found.images > 0)
        drawing.notes.push_back("a vector display cannot show its " +
                                counted(found.images, "image"));
    if (!warning.empty()) drawing.notes.push_back("part of it may be missing: " + warning);
    return drawing;
}

}  // namespace multidrop
