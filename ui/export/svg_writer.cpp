#include "ui/export/svg_writer.h"

#include <QColor>

namespace multidrop {

SvgWriter::SvgWriter(QIODevice& device, const QString& title, QSizeF area, double scale,
                     const char* unit)
    : xml_(&device) {
    xml_.setAutoFormatting(true);
    xml_.setAutoFormattingIndent(0);
    xml_.writeStartDocument();
    start("svg", {{"xmlns", "http://www.w3.org/2000/svg"},
                  {"xmlns:xlink", "http://www.w3.org/1999/xlink"},
                  {"width", number(area.width() * scale) + unit},
                  {"height", number(area.height() * scale) + unit},
                  {"viewBox", "0 0 " + number(area.width()) + ' ' + number(area.height())}});
    element("title", {}, title);
}

void SvgWriter::start(const char* name, Attributes attributes) {
    xml_.writeStartElement(name);
    for (const auto& [key, value] : attributes) xml_.writeAttribute(key, value);
}

void SvgWriter::element(const char* name, Attributes attributes, const QString& text) {
    start(name, attributes);
    if (!text.isEmpty()) xml_.writeCharacters(text);
    end();
}

void SvgWriter::plate(const QRectF& box, double radius, const QColor& colour) {
    element("rect", {{"x", number(box.x())},
                     {"y", number(box.y())},
                     {"width", number(box.width())},
                     {"height", number(box.height())},
                     {"rx", number(radius)},
                     {"fill", colour.name()}});
}

QString SvgWriter::number(double value) {
    return QString::number(qRound(value * 10) / 10.0);
}

QString SvgWriter::pathData(const QPainterPath& path) {
    QString data;
    for (int i = 0; i < path.elementCount(); ++i) {
        const QPainterPath::Element point = path.elementAt(i);
        if (i > 0) data += ' ';
        // In the order of QPainterPath::ElementType.
        data += QLatin1String("MLC ").at(point.type) + number(point.x) + ',' + number(point.y);
    }
    return data;
}

}  // namespace multidrop
