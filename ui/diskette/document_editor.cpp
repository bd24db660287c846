#include "ui/diskette/document_editor.h"

#include <QFontDatabase>
#include <QFontInfo>
#include <QFontMetricsF>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTextBlock>
#include <QVBoxLayout>

#include "core/device/error.h"
#include "core/media/page_layout.h"
#include "ui/diskette/editable_text.h"
#include "ui/qt_text.h"
#include "ui/widgets/slim_tool_bar.h"

namespace multidrop {

DocumentEditor::DocumentEditor(Diskette& diskette, QWidget* parent)
    : QWidget(parent),
      diskette_(diskette),
      nameField_(new QLineEdit(this)),
      text_(new QPlainTextEdit(this)),
      status_(new QLabel(this)) {
    auto* bar = new SlimToolBar("Editor commands", this);
    bar->addCommand("Done", "Store the document, and go back to the list", [this] { finish(); });
    bar->addCommand("Page End", "End the page at the cursor",
                    [this] { text_->insertPlainText(pageEndSign); });
    bar->addCommand("Revert", "Go back to the text as it was opened. Ctrl+Z undoes that",
                    [this] { revert(); });

    nameField_->setAccessibleName("The document's name");
    nameField_->setToolTip("The document's name. Type another to rename it.");
    text_->setAccessibleName("The document being edited");
    text_->setPlaceholderText("Type your letter here.");
    text_->installEventFilter(this);
    status_->setTextFormat(Qt::PlainText);
    status_->setWordWrap(true);
    status_->setContentsMargins(6, 2, 6, 4);
    setFocusProxy(text_);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(2);
    layout->addWidget(bar);
    layout->addWidget(nameField_);
    layout->addWidget(text_, 1);
    layout->addWidget(status_);

    storeTimer_.setSingleShot(true);
    storeTimer_.setInterval(1000);
    connect(&storeTimer_, &QTimer::timeout, this, [this] { storeQuietly(); });
    connect(text_, &QPlainTextEdit::textChanged, this, [this] { storeTimer_.start(); });
    connect(text_, &QPlainTextEdit::cursorPositionChanged, this, [this] { showStatus(); });
    connect(nameField_, &QLineEdit::editingFinished, this, [this] { rename(); });
    connect(nameField_, &QLineEdit::returnPressed, this, [this] { text_->setFocus(); });
}

void DocumentEditor::open(const std::string& name) {
    Diskette::WriteLock lock = diskette_.lock(name);
    std::string bytes = diskette_.content(name);
    if (bytes.size() > maxEditedSize) {
        throw Error::inFile(
            name, 0,
            "it is larger than 1 MB, the most that the editor takes; Trim makes it shorter");
    }
    const QString text = toEditableText(name, diskette_.decoded(name));
    lock_ = std::move(lock);
    stored_ = std::move(bytes);
    begin(name, text);
}

void DocumentEditor::openNew() {
    const std::string name = diskette_.freeName("letter.txt");
    lock_ = diskette_.lock(name);
    stored_.reset();
    begin(name, {});
}

void DocumentEditor::begin(const std::string& name, const QString& text) {
    name_ = name;
    opened_ = text;
    notice_.clear();
    nameField_->setText(qs(name));
    text_->setPlainText(text);
    text_->document()->setModified(false);
    showStatus();
}

void DocumentEditor::store() {
    if (!isOpen() || !text_->document()->isModified()) return;
    const bool exists = diskette_.find(name_) == name_;
    if (exists && diskette_.content(name_) != stored_) {
        // Another program has written the file, and neither text may be lost.
        const std::string copy = diskette_.freeName(name_);
        lock_ = diskette_.lock(copy);
        notice_ = qs(name_) + " was changed by another program, so this is now " + qs(copy) + ".";
        name_ = copy;
        nameField_->setText(qs(name_));
    }
    std::string content = fromEditableText(text_->document()->toRawText());
    diskette_.replace(name_, content);
    diskette_.select(name_);
    stored_ = std::move(content);
    text_->document()->setModified(false);
}

void DocumentEditor::storeQuietly() {
    if (notice_.startsWith("Not stored")) notice_.clear();
    try {
        store();
    } catch (const Error& error) {
        notice_ = "Not stored: " + qs(error.what());
    }
    showStatus();
}

bool DocumentEditor::flush() {
    if (!isOpen()) return true;
    storeQuietly();
    return !text_->document()->isModified();
}

void DocumentEditor::rename() {
    const std::string wanted = nameField_->text().trimmed().toStdString();
    if (!isOpen() || wanted == name_) return;
    try {
        store();
        if (diskette_.find(wanted) == wanted)
            throw Error::badInput("there is a document " + wanted + " already.");
        Diskette::WriteLock lock = diskette_.lock(wanted);
        if (stored_) diskette_.create(wanted, *stored_);
        const std::string old = std::exchange(name_, wanted);
        lock_ = std::move(lock);
        if (stored_) diskette_.remove(old);
        notice_.clear();
    } catch (const Error& error) {
        notice_ = "Not renamed: " + qs(error.what());
    }
    nameField_->setText(qs(name_));
    showStatus();
}

void DocumentEditor::revert() {
    text_->selectAll();
    text_->insertPlainText(opened_);
}

void DocumentEditor::finish() {
    rename();
    store();
    lock_.reset();
    closed();
}

bool DocumentEditor::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::FocusOut) storeQuietly();
    if (event->type() == QEvent::KeyPress) {
        const QString typed = static_cast<QKeyEvent*>(event)->text();
        if (!typed.isEmpty() && typed.front().isPrint() && !typed.front().isSpace())
            returnCarrierAtMargin();
    }
    return false;
}

// The letters shrink a little if that lets a whole line show without wrapping.
void DocumentEditor::resizeEvent(QResizeEvent* /*event*/) {
    constexpr int minPixelSize = 10;
    constexpr int frameAndScrollBar = 28;
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    const auto pitch = [&font] { return QFontMetricsF(font).horizontalAdvance(u' '); };
    for (int size = QFontInfo(font).pixelSize() - 1;
         size >= minPixelSize && pitch() * PageLayout::columns > width() - frameAndScrollBar;
         --size) {
        font.setPixelSize(size);
    }
    text_->setFont(font);
    text_->setTabStopDistance(5 * pitch());
}

void DocumentEditor::hideEvent(QHideEvent* /*event*/) {
    storeQuietly();
}

// As on a word processor, a word that is typed past the last column moves to a new line.
void DocumentEditor::returnCarrierAtMargin() {
    QTextCursor cursor = text_->textCursor();
    if (cursor.hasSelection() || !cursor.atBlockEnd() ||
        cursor.positionInBlock() < PageLayout::columns)
        return;
    const qsizetype blank = cursor.block().text().lastIndexOf(u' ', PageLayout::columns);
    if (blank <= 0) return;
    cursor.setPosition(cursor.block().position() + static_cast<int>(blank));
    cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor);
    cursor.insertBlock();
}

void DocumentEditor::showStatus() {
    const QTextCursor cursor = text_->textCursor();
    const QString place = QString("Line %1, column %2. ")
                              .arg(cursor.blockNumber() + 1)
                              .arg(cursor.positionInBlock() + 1);
    status_->setText(place + (notice_.isEmpty() ? "Changes are stored as you type." : notice_));
}

}  // namespace multidrop
