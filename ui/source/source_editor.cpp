#include "ui/source/source_editor.h"

#include <QFontDatabase>
#include <QPainter>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QToolTip>

#include "ui/qt_text.h"

namespace multidrop {
namespace {

constexpr int gutterPadding = 6;
constexpr int tabColumns = 8;
constexpr QRgb mistakeRed = 0xD93A2B;

}  // namespace

class SourceEditor::Gutter final : public QWidget {
public:
    explicit Gutter(SourceEditor& editor) : QWidget(&editor), editor_(editor) {}

protected:
    void paintEvent(QPaintEvent* /*event*/) override { editor_.paintGutter(); }

private:
    SourceEditor& editor_;
};

SourceEditor::SourceEditor(QWidget* parent) : QPlainTextEdit(parent), gutter_(new Gutter(*this)) {
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setStyleHint(QFont::Monospace);
    setFont(fixed);
    setLineWrapMode(NoWrap);
    setTabStopDistance(QFontMetricsF(fixed).horizontalAdvance(' ') * tabColumns);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &SourceEditor::placeGutter);
    connect(this, &QPlainTextEdit::updateRequest, gutter_, [this] { gutter_->update(); });
}

void SourceEditor::replaceText(const QString& text) {
    if (text == toPlainText()) return;
    const int line = textCursor().blockNumber();
    const int scrolled = verticalScrollBar()->value();
    if (document()->isEmpty()) {
        setPlainText(text);
    } else {
        QTextCursor all(document());
        all.select(QTextCursor::Document);
        all.insertText(text);
    }
    setTextCursor(cursorAt(line + 1));
    verticalScrollBar()->setValue(scrolled);
}

QTextCursor SourceEditor::cursorAt(std::size_t line) const {
    return QTextCursor(
        document()->findBlockByNumber(std::clamp(static_cast<int>(line), 1, blockCount()) - 1));
}

void SourceEditor::goToLine(std::size_t line) {
    setTextCursor(cursorAt(line));
    centerCursor();
}

void SourceEditor::showMistakes(const std::vector<Mistake>& mistakes) {
    mistakes_.clear();
    for (const Mistake& mistake : mistakes) {
        if (mistake.line > 0) mistakes_[mistake.line] = qs(mistake.cause);
    }
    showMarks();
}

void SourceEditor::markLines(std::optional<std::size_t> current,
                             std::optional<std::size_t> selected) {
    if (current == current_ && selected == selected_) return;
    if (std::exchange(current_, current) != current && current) goToLine(*current);
    if (std::exchange(selected_, selected) != selected && selected) goToLine(*selected);
    showMarks();
}

void SourceEditor::showMarks() {
    QList<QTextEdit::ExtraSelection> marks;
    const auto band = [&](std::size_t line, QColor colour, int alpha) {
        colour.setAlpha(alpha);
        QTextCharFormat format;
        format.setBackground(colour);
        format.setProperty(QTextFormat::FullWidthSelection, true);
        marks.append({cursorAt(line), format});
    };
    for (const auto& [line, cause] : mistakes_) band(line, mistakeRed, 50);
    if (selected_) band(*selected_, palette().color(QPalette::Highlight), 80);
    if (current_) band(*current_, QColor(255, 183, 46), 110);
    setExtraSelections(marks);
    gutter_->update();
}

void SourceEditor::placeGutter() {
    const QString widest = QString::number(std::max(blockCount(), 999));
    const int width = fontMetrics().horizontalAdvance(widest) + 2 * gutterPadding;
    setViewportMargins(width, 0, 0, 0);
    gutter_->setGeometry({contentsRect().topLeft(), QSize(width, viewport()->height())});
}

void SourceEditor::paintGutter() {
    QPainter painter(gutter_);
    painter.fillRect(gutter_->rect(), palette().window());
    painter.setFont(font());
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        QRectF row = blockBoundingGeometry(block).translated(contentOffset());
        if (row.top() > gutter_->height()) break;
        row = {0, row.top(), static_cast<double>(gutter_->width()),
               static_cast<double>(fontMetrics().height())};
        const bool wrong = mistakes_.contains(block.blockNumber() + 1);
        if (wrong) painter.fillRect(row, QColor(mistakeRed));
        painter.setPen(wrong ? QColor(Qt::white) : palette().color(QPalette::PlaceholderText));
        painter.drawText(row.adjusted(0, 0, -gutterPadding, 0), Qt::AlignRight,
                         QString::number(block.blockNumber() + 1));
    }
}

bool SourceEditor::viewportEvent(QEvent* event) {
    if (event->type() != QEvent::ToolTip) return QPlainTextEdit::viewportEvent(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const auto mistake = mistakes_.find(cursorForPosition(help->pos()).blockNumber() + 1);
    QToolTip::showText(help->globalPos(),
                       mistake == mistakes_.end() ? QString() : plainTip(mistake->second), this);
    return true;
}

void SourceEditor::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    placeGutter();
}

// A new line starts under the statement above it.
void SourceEditor::keyPressEvent(QKeyEvent* event) {
    if (!event->matches(QKeySequence::InsertParagraphSeparator))
        return QPlainTextEdit::keyPressEvent(event);
    static const QRegularExpression lead("^(\\w+:)?\\s*");
    const QString before = textCursor().block().text().left(textCursor().positionInBlock());
    QString indent = lead.match(before).captured();
    for (QChar& character : indent) character = character.isSpace() ? character : QChar(' ');
    insertPlainText('\n' + indent);
    ensureCursorVisible();
}

}  // namespace multidrop
