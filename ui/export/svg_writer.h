#pragma once

#include <QPainterPath>
#include <QXmlStreamWriter>
#include <initializer_list>

namespace multidrop {

// Writes an SVG document. The destructor ends any elements that are open.
class SvgWriter {
public:
    using Attributes = std::initializer_list<std::pair<const char*, QString>>;

    // The drawing is `area` units large, and each is so many of `unit`, such as "pt".
    SvgWriter(QIODevice& device, const QString& title, QSizeF area, double scale,
              const char* unit = "");
    SvgWriter(const SvgWriter&) = delete;
    SvgWriter& operator=(const SvgWriter&) = delete;
    ~SvgWriter() { xml_.writeEndDocument(); }

    void start(const char* name, Attributes attributes = {});
    void end() { xml_.writeEndElement(); }
    void element(const char* name, Attributes attributes, const QString& text = {});
    void plate(const QRectF& box, double radius, const QColor& colour);

    // Writes a number to a tenth of a unit.
    static QString number(double value);
    static QString pathData(const QPainterPath& path);

private:
    QXmlStreamWriter xml_;
};

}  // namespace multidrop
