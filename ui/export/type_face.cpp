#include "ui/export/type_face.h"

#include <QFile>
#include <QFontDatabase>
#include <QFontMetricsF>
#include <QGlyphRun>
#include <QPaintEngine>
#include <QPainter>
#include <QRawFont>
#include <QStandardPaths>
#include <QStringEncoder>
#include <array>
#include <cmath>

#include "ui/export/archive_fonts.h"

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
    QFile file(archiveFontFile(family + ".otf"));
    if (!file.exists())
        file.setFileName(QStandardPaths::locate(QStandardPaths::GenericDataLocation,
                                                "fonts/opentype/courier-prime/" + family + ".otf"));
    if (!file.exists() || !file.open(QIODevice::ReadOnly)) return family;
    const QString own = QString(family).replace(' ', '_');
    QByteArray font = file.readAll();
    font.replace(family.toLatin1(), own.toLatin1()).replace(bigEndian(family), bigEndian(own));
    return QFontDatabase::addApplicationFontFromData(font) < 0 ? family : own;
}

QString familyFor(TypeFace::Style style) {
    if (style == TypeFace::Style::Drum) {
        static const QString drum = regular("Courier Prime Sans");
        return drum;
    }
    static const QString typewriter = regular("Courier Prime");
    return typewriter;
}

QFont fontFor(TypeFace::Style style) {
    QFont font({familyFor(style), "DejaVu Sans Mono", "monospace"});
    font.setStyleHint(QFont::Monospace, QFont::NoSubpixelAntialias);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setPixelSize(designSize);
    return font;
}

}  // namespace

struct TypeFace::Font {
    explicit Font(Style style) : font(fontFor(style)), raw(QRawFont::fromFont(font)) {
        const QFontMetricsF metrics(font);
        // Qt writes the step into a PDF for every character, and a whole number is far shorter.
        advance = std::max(std::round(metrics.horizontalAdvance('H')), 1.0);
        capitalHeight = metrics.capHeight();
        for (char32_t c = U' '; c < latin1.size(); ++c) latin1[c] = lookUp(c);
    }

    quint32 lookUp(char32_t character) const {
        return raw.glyphIndexesForString(QString::fromUcs4(&character, 1)).value(0);
    }
    // 0 if the font lacks it.
    quint32 glyphOf(char32_t character) const {
        return character < latin1.size() ? latin1[character] : lookUp(character);
    }

    QFont font;
    QRawFont raw;
    double advance = 0;
    double capitalHeight = 0;
    std::array<quint32, 256> latin1{};
};

TypeFace::TypeFace(Style style) : style_(style) {}

TypeFace::~TypeFace() = default;

void TypeFace::draw(QPainter& painter, QPointF start, double columnWidth, std::u32string_view text,
                    double size) const {
    const std::size_t first = text.find_first_not_of(U' ');
    if (first == std::u32string_view::npos) return;
    if (!font_) font_ = std::make_unique<Font>(style_);
    const double step = font_->advance / size;
    const QTransform before = painter.worldTransform();
    painter.translate(start + QPointF(columnWidth * (1 - size) / 2, 0));
    painter.scale(columnWidth / step, columnWidth / step);

    QList<quint32> glyphs;
    QList<QPointF> places;
    glyphs.reserve(std::ssize(text));
    places.reserve(std::ssize(text));
    for (std::size_t column = first; column < text.size(); ++column) {
        const char32_t character = text[column];
        const QPointF place(static_cast<double>(column) * step, font_->capitalHeight / 2);
        if (const quint32 glyph = font_->glyphOf(character)) {
            glyphs.append(glyph);
            places.append(place);
        } else {
            painter.setFont(font_->font);
            painter.drawText(place, QString::fromUcs4(&character, 1));
        }
    }
    if (!glyphs.empty()) {
        QGlyphRun run;
        run.setRawFont(font_->raw);
        run.setGlyphIndexes(glyphs);
        run.setPositions(places);
        painter.drawGlyphRun({}, run);
        const bool pixels = painter.paintEngine()->type() == QPaintEngine::Raster;
        if (pixels && painter.deviceTransform().m11() * font_->advance < faintBelow)
            painter.drawGlyphRun({}, run);
    }
    painter.setWorldTransform(before);
}

}  // namespace multidrop
