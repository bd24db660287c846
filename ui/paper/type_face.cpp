#include "ui/paper/type_face.h"

#include <QFile>
#include <QFontDatabase>
#include <QFontMetricsF>
#include <QGlyphRun>
#include <QPaintEngine>
#include <QPainter>
#include <QStandardPaths>
#include <QStringEncoder>

namespace multidrop {
namespace {

// The glyphs are scaled to their columns, so this only sets how finely they can be placed.
constexpr int designSize = 20;

// Pixels to a column, below which strokes are thinner than a pixel and are struck twice.
constexpr double faintBelow = 8;

QByteArray bigEndian(const QString& text) {
    return QStringEncoder(QStringEncoder::Utf16BE)(text);
}

// Each of Debian's Courier Prime files calls itself Regular, so by name Qt picks the bold or the
// italic. The right file is loaded under a family name of its own, of the same length.
QString regular(const QString& family) {
    QFile file(QStandardPaths::locate(QStandardPaths::GenericDataLocation,
                                      "fonts/opentype/courier-prime/" + family + ".otf"));
    if (!file.exists() || !file.open(QIODevice::ReadOnly)) return family;
    const QString own = QString(family).replace(' ', '_');
    QByteArray font = file.readAll();
    font.replace(family.toLatin1(), own.toLatin1()).replace(bigEndian(family), bigEndian(own));
    return QFontDatabase::addApplicationFontFromData(font) < 0 ? family : own;
}

QFont fontFor(TypeFace::Style style) {
    static const QString drum = regular("Courier Prime Sans");
    static const QString typewriter = regular("Courier Prime");
    QFont font(
        {style == TypeFace::Style::Drum ? drum : typewriter, "DejaVu Sans Mono", "monospace"});
    font.setStyleHint(QFont::Monospace, QFont::NoSubpixelAntialias);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setPixelSize(designSize);
    return font;
}

}  // namespace

TypeFace::TypeFace(Style style) : font_(fontFor(style)), raw_(QRawFont::fromFont(font_)) {
    const QFontMetricsF metrics(font_);
    advance_ = std::max(metrics.horizontalAdvance('H'), 1.0);
    capitalHeight_ = metrics.capHeight();
    for (char32_t c = U' '; c < latin1_.size(); ++c) latin1_[c] = glyphOf(c);
}

quint32 TypeFace::glyphOf(char32_t character) const {
    return raw_.glyphIndexesForString(QString::fromUcs4(&character, 1)).value(0);
}

void TypeFace::draw(QPainter& painter, QPointF start, double columnWidth,
                    std::u32string_view text) const {
    const std::size_t first = text.find_first_not_of(U' ');
    if (first == std::u32string_view::npos) return;
    const QTransform before = painter.worldTransform();
    painter.translate(start);
    painter.scale(columnWidth / advance_, columnWidth / advance_);

    QList<quint32> glyphs;
    QList<QPointF> places;
    glyphs.reserve(std::ssize(text));
    places.reserve(std::ssize(text));
    for (std::size_t column = first; column < text.size(); ++column) {
        const char32_t character = text[column];
        const QPointF place(static_cast<double>(column) * advance_, capitalHeight_ / 2);
        if (const quint32 glyph =
                character < latin1_.size() ? latin1_[character] : glyphOf(character)) {
            glyphs.append(glyph);
            places.append(place);
        } else {
            painter.setFont(font_);
            painter.drawText(place, QString::fromUcs4(&character, 1));
        }
    }
    if (!glyphs.empty()) {
        QGlyphRun run;
        run.setRawFont(raw_);
        run.setGlyphIndexes(glyphs);
        run.setPositions(places);
        painter.drawGlyphRun({}, run);
        const bool pixels = painter.paintEngine()->type() == QPaintEngine::Raster;
        if (pixels && painter.deviceTransform().m11() * advance_ < faintBelow)
            painter.drawGlyphRun({}, run);
    }
    painter.setWorldTransform(before);
}

}  // namespace multidrop
