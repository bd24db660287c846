#include "ui/diskette/diskette_view.h"

#include <QAction>
#include <QFileDialog>
#include <QFontDatabase>
#include <QInputDialog>
#include <QLabel>
#include <QListWidget>
#include <QMainWindow>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QStackedLayout>
#include <QVBoxLayout>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/diskette.h"
#include "ui/diskette/document_editor.h"
#include "ui/diskette/trim_dialog.h"
#include "ui/export/document_export.h"
#include "ui/qt_text.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/slim_tool_bar.h"

namespace multidrop {
namespace {

constexpr std::size_t mostShown = 1U << 16U;
constexpr const char* more = "\n— and more —";

QString readable(std::u32string_view text) {
    std::u32string shown;
    for (const char32_t character : text.substr(0, mostShown)) {
        if (character == U'\f') {
            shown += shown.ends_with(U'\n') ? U"— page end —\n" : U"\n— page end —\n";
        } else if (character >= U' ' || character == U'\n' || character == U'\t') {
            shown += character;
        }
    }
    return qs(toUtf8(shown)) + (text.size() > mostShown ? more : "");
}

}  // namespace

DisketteView::DisketteView(Diskette& diskette, QWidget* parent)
    : QWidget(parent),
      diskette_(diskette),
      pages_(new QStackedLayout(this)),
      browser_(new QWidget(this)),
      caption_(new QLabel(browser_)),
      list_(new QListWidget(browser_)),
      text_(new QPlainTextEdit(browser_)),
      editor_(new DocumentEditor(diskette, this)) {
    setAccessibleName("Diskette");
    auto* bar = new SlimToolBar("Diskette commands", browser_);
    bar->addCommand("New", "Write a new document", [this] { diskette_.requestEditor(); });
    bar->addCommand("Add…", "Copy text files onto the diskette", [this] { add(); });
    needDocument_ = {
        bar->addCommand("Edit", "Edit the chosen document", [this] { edit(); }),
        bar->addCommand("Rename…", "Give the chosen document another name", [this] { rename(); }),
        bar->addCommand("Trim…", "Keep only some of its pages or lines", [this] { trim(); }),
        bar->addCommand("Save…", "Save the chosen document as text or PDF",
                        [this] { save(std::string(diskette_.current()), [] {}); }),
        bar->addCommand("Delete", "Delete the chosen document", [this] { remove(); })};

    caption_->setTextFormat(Qt::PlainText);
    caption_->setWordWrap(true);
    caption_->setContentsMargins(6, 2, 6, 4);
    list_->setAccessibleName("Documents");
    text_->setAccessibleName("The chosen document's text");
    text_->setPlaceholderText("The text of the chosen document shows here.");
    text_->setReadOnly(true);
    text_->setLineWrapMode(QPlainTextEdit::NoWrap);
    text_->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    // Typing stays with the terminal.
    list_->setFocusPolicy(Qt::NoFocus);
    text_->setFocusPolicy(Qt::NoFocus);

    auto* layout = new QVBoxLayout(browser_);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(2);
    layout->addWidget(bar);
    layout->addWidget(caption_);
    layout->addWidget(list_, 1);
    layout->addWidget(text_, 3);
    pages_->addWidget(browser_);
    pages_->addWidget(editor_);

    connect(list_, &QListWidget::itemPressed, this,
            [this](const QListWidgetItem* item) { diskette_.select(item->text().toStdString()); });
    refresh_.setSingleShot(true);
    refresh_.setInterval(250);
    connect(&refresh_, &QTimer::timeout, this, [this] { refresh(); });
    connect(list_, &QListWidget::itemDoubleClicked, this,
            [this] { attempt(this, [this] { edit(); }); });
    subscriptions_ = {diskette_.changed.connect([this] {
                          if (isVisible() && !refresh_.isActive()) refresh_.start();
                      }),
                      diskette_.editorRequested.connect([this] { answerEditorRequest(); }),
                      editor_->closed.connect([this] { closeEditor(); })};
    answerEditorRequest();
}

// The request may come from a keystroke that the terminal has not finished with.
void DisketteView::answerEditorRequest() {
    QTimer::singleShot(0, this, [this] {
        if (!diskette_.takeEditorRequest()) return;
        if (editor_->isOpen() || attempt(this, [this] { editor_->openNew(); })) showEditor();
    });
}

void DisketteView::edit() {
    editor_->open(diskette_.named(diskette_.current()));
    showEditor();
}

void DisketteView::showEditor() {
    pages_->setCurrentWidget(editor_);
    editor_->setFocus();
}

// Typing goes back to the terminal.
void DisketteView::closeEditor() {
    pages_->setCurrentWidget(browser_);
    shown_.clear();
    refresh();
    for (QWidget* above = parentWidget(); above != nullptr; above = above->parentWidget()) {
        const auto* window = qobject_cast<QMainWindow*>(above);
        if (window != nullptr && window->centralWidget() != nullptr)
            return window->centralWidget()->setFocus();
    }
}

void DisketteView::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void DisketteView::enterEvent(QEnterEvent* /*event*/) {
    refresh();
}

void DisketteView::add() {
    for (const QString& file : QFileDialog::getOpenFileNames(this, "Add Documents"))
        fileChosen(file.toStdString());
}

void DisketteView::rename() {
    const std::string name = diskette_.current();
    const std::string wanted =
        QInputDialog::getText(this, "Rename Document", "New name:", QLineEdit::Normal, qs(name))
            .trimmed()
            .toStdString();
    if (!wanted.empty() && wanted != name) diskette_.rename(name, wanted);
}

void DisketteView::trim() {
    trimDocument(diskette_, diskette_.named(diskette_.current()), this);
    shown_.clear();
}

void DisketteView::saveUnsaved(const std::function<void()>& saved) {
    const std::string name = diskette_.unsavedDocuments().front();
    diskette_.select(name);
    save(name, saved);
}

void DisketteView::save(const std::string& name, const std::function<void()>& saved) {
    const auto chosen = askWhereToSave(this, "Save Document", qs(name).section('.', 0, 0),
                                       {{"Text", "txt"}, {"PDF", "pdf"}});
    if (!chosen) return;
    workInBackground(
        this, "Saving the document…", 0,
        [save = documentSaver(diskette_, name, chosen->path)](const Progress& progress) {
            save([&] { progress(0); });
        },
        [this, name, saved, content = diskette_.inMemory() ? diskette_.content(name) : ""] {
            // History Store may have added to it meanwhile.
            if (diskette_.inMemory() && diskette_.find(name) == name &&
                diskette_.content(name) == content)
                diskette_.markSaved(name);
            saved();
        });
}

void DisketteView::remove() {
    const std::string name = diskette_.current();
    if (confirm(this, "Delete " + qs(name) + " from the diskette?", "Delete")) {
        diskette_.remove(name);
    }
}

void DisketteView::refresh() {
    if (editor_->isOpen()) return;
    QStringList names;
    try {
        for (const std::string& name : diskette_.documents()) names << qs(name);
        const QString empty =
            " is empty. Write a new document, add a text file, or store a session.";
        const QString holds = " holds " + qs(counted(names.size(), "document")) +
                              (diskette_.inMemory() ? ", in memory only." : ".");
        caption_->setText(qs(diskette_.label()) + (names.empty() ? empty : holds));
    } catch (const Error& error) {
        caption_->setText(error.what());
    }
    const int scrolled = list_->verticalScrollBar()->value();
    list_->clear();
    list_->addItems(names);
    list_->setCurrentRow(static_cast<int>(names.indexOf(qs(diskette_.current()))));
    list_->verticalScrollBar()->setValue(scrolled);
    for (QAction* action : needDocument_) action->setEnabled(list_->currentRow() >= 0);
    showText();
}

void DisketteView::showText() {
    // A long document that is still growing would be read again and again for nothing.
    const bool same = std::exchange(shown_, diskette_.current()) == diskette_.current();
    if (same && list_->currentRow() >= 0 && text_->toPlainText().endsWith(more)) return;
    QString text;
    try {
        if (list_->currentRow() >= 0) {
            text = readable(diskette_.beginning(diskette_.current(), mostShown + 1));
        }
    } catch (const Error& error) {
        text = error.what();
    }
    if (text == text_->toPlainText()) return;
    const int scrolled = text_->verticalScrollBar()->value();
    text_->setPlainText(text);
    text_->verticalScrollBar()->setValue(scrolled);
}

}  // namespace multidrop
