#include "ui/exhibit/placard.h"

#include <QPainter>
#include <QTextBlock>
#include <QTextCursor>
#include <QTextDocumentFragment>
#include <algorithm>
#include <utility>

#include "ui/exhibit/colours.h"

namespace multidrop {
namespace {

// In pixels.
constexpr int largestLetters = 20;
constexpr int smallestLetters = 7;

// A document that is laid out reads its pictures' files, so they go before it is.
void readWithoutPictures(const QString& markdown, QTextDocument& into) {
    QTextDocument read;
    read.setMarkdown(markdown,
                     {QTextDocument::MarkdownDialectCommonMark, QTextDocument::MarkdownNoHTML});
    for (int at = read.characterCount() - 1; at >= 0; --at) {
        if (read.characterAt(at) != QChar::ObjectReplacementCharacter) continue;
        QTextCursor cursor(&read);
        cursor.setPosition(at);
        cursor.deleteChar();
    }
    into.clear();
    QTextCursor cursor(&into);
    cursor.insertFragment(QTextDocumentFragment(&read));
    // A fragment leaves its first block's format behind.
    cursor.setPosition(0);
    cursor.mergeBlockFormat(read.firstBlock().blockFormat());
}

QTextCharFormat lettering(const QTextCharFormat& written, int heading, int size) {
    const bool bold = written.fontWeight() > QFont::Normal;
    QTextCharFormat format;
    format.setProperty(QTextFormat::FontPixelSize, heading == 1 ? size * 2 : size);
    format.setFontItalic(written.fontItalic());
    format.setFontWeight(bold || heading > 0 ? QFont::Bold : QFont::Normal);
    format.setForeground(QColor(written.fontItalic() ? gallery::paleInk : gallery::ink));
    if (heading == 1) {
        format.setFontFamilies({"serif"});
    } else if (heading > 1) {
        format.setFontCapitalization(QFont::AllUppercase);
        format.setFontLetterSpacing(115);
    }
    if (heading > 1 || (bold && heading == 0)) format.setForeground(QColor(gallery::brass));
    return format;
}

}  // namespace

Placard::Placard() {
    document_.setDocumentMargin(0);
    document_.setUndoRedoEnabled(false);
    setAccessibleName("Placard");
}

void Placard::setMarkdown(const QString& markdown) {
    if (std::exchange(markdown_, markdown) == markdown) return;
    readWithoutPictures(markdown, document_);
    setAccessibleDescription(document_.toPlainText());
    fit();
}

void Placard::letter(int size) {
    QFont plain = font();
    plain.setPixelSize(size);
    document_.setDefaultFont(plain);
    document_.setIndentWidth(size * 1.6);
    QTextCursor cursor(&document_);
    cursor.beginEditBlock();
    for (QTextBlock block = document_.begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat spacing = block.blockFormat();
        const int heading = spacing.headingLevel();
        spacing.setTopMargin(heading > 1 ? size * 1.4 : 0);
        spacing.setBottomMargin(size * (heading == 1 ? 0.3 : 0.7));
        spacing.setLineHeight(heading == 1 ? 100 : 112, QTextBlockFormat::ProportionalHeight);
        spacing.setNonBreakableLines(false);
        cursor.setPosition(block.position());
        cursor.setBlockFormat(spacing);
        cursor.setBlockCharFormat(lettering({}, 0, size));
        for (const QTextLayout::FormatRange& range : block.textFormats()) {
            cursor.setPosition(block.position() + range.start);
            cursor.setPosition(cursor.position() + range.length, QTextCursor::KeepAnchor);
            cursor.setCharFormat(lettering(range.format, heading, size));
        }
    }
    cursor.endEditBlock();
}

void Placard::fit() {
    document_.setTextWidth(width());
    // A title's longest word must fit too.
    int size = std::min(largestLetters, width() / 16);
    do {
        letter(size);
    } while (--size >= smallestLetters && document_.size().height() > height());
    update();
}

void Placard::resizeEvent(QResizeEvent* /*event*/) {
    fit();
}

void Placard::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    document_.drawContents(&painter, rect());
}

}  // namespace multidrop
