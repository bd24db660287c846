#include "ui/diskette/editable_text.h"

#include "core/device/error.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

// Unicode has a picture for each ASCII control, in order.
constexpr char16_t controlPictures = 0x2400;
// The required return, and the half indexes down and up.
constexpr QStringView wordProcessingControls = u"\x86\x8B\x8C";
constexpr QStringView wordProcessingSigns = u"⏎⇣⇡";
// Qt's editor has its own uses for these.
constexpr QStringView reservedByQt = u"\u2028\u2029\xFDD0\xFDD1";

QChar signFor(QChar character) {
    if (character < u' ' && character != u'\n' && character != u'\t') {
        return QChar(controlPictures + character.unicode());
    }
    const qsizetype index = wordProcessingControls.indexOf(character);
    return index < 0 ? character : wordProcessingSigns[index];
}

QChar meaningOf(QChar sign) {
    if (sign == QChar::ParagraphSeparator || sign == QChar::LineSeparator) return u'\n';
    // A document never holds a NUL, so its picture stays a picture.
    const int control = sign.unicode() - controlPictures;
    if (control > 0 && control < ' ') return QChar(control);
    const qsizetype index = wordProcessingSigns.indexOf(sign);
    return index < 0 ? sign : wordProcessingControls[index];
}

}  // namespace

QString toEditableText(std::string_view name, std::string_view text) {
    QString editable = qs(text).replace("\r\n", "\n");
    // Among lines that end in LF, a CR alone is an overprint.
    if (!editable.contains(u'\n')) editable.replace(u'\r', u'\n');
    std::size_t line = 1;
    for (QChar& character : editable) {
        if (meaningOf(character) != character || reservedByQt.contains(character)) {
            throw Error::inFile(
                name, line,
                "it holds U+" + QString::number(character.unicode(), 16).toUpper().toStdString() +
                    ", which this editor would change; use another editor");
        }
        if (character == u'\n') ++line;
        character = signFor(character);
    }
    return editable;
}

std::string fromEditableText(QString edited) {
    edited.remove(QChar::Null);
    for (QChar& character : edited) character = meaningOf(character);
    return edited.toStdString();
}

}  // namespace multidrop
