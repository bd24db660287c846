#include "ui/source/source_view.h"

#include <QFileInfo>
#include <QListWidget>
#include <QScopedValueRollback>
#include <QVBoxLayout>

#include "core/codes/text.h"
#include "core/device/duration.h"
#include "core/storage/files.h"
#include "ui/qt_text.h"
#include "ui/source/source_editor.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/slim_tool_bar.h"

namespace multidrop {
namespace {

constexpr int maxMistakeRows = 5;

}  // namespace

SourceView::SourceView(ProgramSource& source, QWidget* parent)
    : QWidget(parent),
      source_(source),
      editor_(new SourceEditor),
      mistakes_(new QListWidget),
      status_(new ElidedLabel) {
    setAccessibleName(qs(source.name()));
    editor_->setAccessibleName(accessibleName() + " source");
    editor_->setPlaceholderText("Type a program here, open one, or choose From Buffer.");
    mistakes_->setAccessibleName("Mistakes");
    mistakes_->setWordWrap(true);
    mistakes_->hide();
    status_->setContentsMargins(4, 4, 4, 4);
    status_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeToolBar());
    layout->addWidget(editor_, 1);
    layout->addWidget(mistakes_);
    layout->addWidget(status_);

    checkDue_.setSingleShot(true);
    checkDue_.callOnTimeout(this, &SourceView::check);
    connect(editor_, &QPlainTextEdit::textChanged, this, [this] {
        if (showingText_) return;
        source_.edit(editor_->toPlainText().toStdString());
        checkDue_.start(200ms);
    });
    const auto goToMistake = [this](const QListWidgetItem* item) {
        editor_->goToLine(item->data(Qt::UserRole).toUInt());
        editor_->setFocus();
    };
    connect(mistakes_, &QListWidget::itemClicked, this, goToMistake);
    connect(mistakes_, &QListWidget::itemActivated, this, goToMistake);
    subscriptions_ = {
        source.opened.connect([this] {
            textIsStale_ = true;
            if (isVisible()) showText();
        }),
        source.changed.connect(
            [this] { editor_->markLines(source_.currentLine(), source_.selectedLine()); }),
    };
}

QWidget* SourceView::makeToolBar() {
    auto* bar = new SlimToolBar("Program commands", this);
    const auto add = [&](const QString& text, const QString& help, const QKeySequence& keys,
                         const std::function<void()>& work) {
        QAction* action = bar->addCommand(text, help + " (" + keys.toString() + ")", work);
        action->setShortcut(keys);
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        addAction(action);
    };
    add("Save and Run", "Saves the program, and loads it", QKeySequence("Ctrl+S"),
        [this] { save(false); });
    add("Run", "Loads the program without saving it", QKeySequence("Ctrl+Return"),
        [this] { run(); });
    bar->addCommand("Save As…", "Saves the program in another file", [this] { save(true); });
    bar->addCommand("From Buffer", "Replaces the text with a listing of what is in the buffer now",
                    [this] { listMemory(); });
    return bar;
}

void SourceView::showText() {
    const QScopedValueRollback guard(showingText_, true);
    textIsStale_ = false;
    editor_->replaceText(qs(source_.text()));
    editor_->markLines({}, {});
    editor_->markLines(source_.currentLine(), source_.selectedLine());
    check();
}

void SourceView::check() {
    checkDue_.stop();
    const std::vector<Mistake> found =
        source_.text().empty() ? std::vector<Mistake>() : source_.mistakes();
    editor_->showMistakes(found);
    mistakes_->clear();
    for (const Mistake& mistake : found) {
        const QString place = mistake.line == 0 ? "" : QString("Line %1: ").arg(mistake.line);
        (new QListWidgetItem(place + qs(mistake.cause), mistakes_))
            ->setData(Qt::UserRole, static_cast<uint>(mistake.line));
    }
    const int rows = std::clamp(mistakes_->count() + 1, 2, maxMistakeRows);
    mistakes_->setFixedHeight(rows * (fontMetrics().height() + 3) + 2 * mistakes_->frameWidth());
    mistakes_->setVisible(!found.empty());

    const ProgramSource::Origin& origin = source_.origin();
    QString file = QFileInfo(qs(origin.path)).fileName();
    if (!origin.isText) file = file.isEmpty() ? "No file" : "Made from " + file;
    status_->say(file + (source_.unsaved() ? ", not saved. " : ". ") +
                 (found.empty() ? "No mistakes." : qs(counted(found.size(), "mistake") + ".")));
}

void SourceView::run() {
    check();
    if (mistakes_->count() == 0) return source_.run();
    editor_->goToLine(mistakes_->item(0)->data(Qt::UserRole).toUInt());
}

void SourceView::save(bool asNewFile) {
    std::string path = source_.origin().path;
    if (asNewFile || !source_.origin().isText || !QFileInfo(qs(path)).isFile()) {
        const QString stem = path.empty() ? "program" : QFileInfo(qs(path)).completeBaseName();
        const auto chosen = askWhereToSave(this, "Save Program", stem,
                                           {{"Program source", qs(source_.extension())}});
        if (!chosen) return;
        path = chosen->path;
    }
    writeFile(path, source_.text());
    source_.saved(path);
}

void SourceView::saveUnsaved(const std::function<void()>& saved) {
    save(false);
    if (!source_.unsaved()) saved();
}

void SourceView::listMemory() {
    if (mayReplaceProgram(this, &source_)) source_.openListing();
}

bool mayReplaceProgram(QWidget* parent, const ProgramSource* source) {
    return source == nullptr || !source->unsaved() ||
           confirm(parent, "The program has changes that are not saved. Replace it?", "&Replace");
}

void SourceView::showEvent(QShowEvent* /*event*/) {
    source_.setShown(true);
    if (textIsStale_) showText();
}

void SourceView::hideEvent(QHideEvent* /*event*/) {
    source_.setShown(false);
}

}  // namespace multidrop
