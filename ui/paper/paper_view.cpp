#include "ui/paper/paper_view.h"

#include <QClipboard>
#include <QFileDialog>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QLabel>
#include <QMenu>
#include <QPrintDialog>
#include <QPrinter>
#include <QVBoxLayout>
#include <algorithm>
#include <span>

#include "ui/export/paper_export.h"
#include "ui/paper/find_bar.h"
#include "ui/paper/paper_canvas.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/slim_tool_bar.h"

namespace multidrop {
namespace {

constexpr double zoomStep = 1.25;
constexpr std::size_t mostLinesCopied = 100'000;
constexpr std::size_t mostJobsListed = 30;

QString menuName(const Printout& printout, const Printout::Job& job) {
    if (job.name.empty()) return QString("Job %1").arg(&job - printout.jobs().data() + 1);
    return withoutMnemonic(qs(job.name).simplified());
}

const Printout::Job* jobAt(const Printout& printout, std::size_t line) {
    const auto job = std::ranges::partition_point(
        printout.jobs(), [&](const Printout::Job& each) { return each.lines.end <= line; });
    return job == printout.jobs().end() ? nullptr : &*job;
}

}  // namespace

PaperView::PaperView(Paper& paper, QWidget* parent)
    : QWidget(parent),
      paper_(paper),
      bar_(new SlimToolBar("Paper commands", this)),
      canvas_(new PaperCanvas(paper, this)),
      state_(new QLabel(this)) {
    setAccessibleName(qs(paper.name()));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(bar_);
    column->addWidget(canvas_, 1);
    addCommands();
    canvas_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(canvas_, &QWidget::customContextMenuRequested, this,
            [this](QPoint point) { showContextMenu(point); });
    canvasChanges_ = canvas_->changed.connect([this] { showState(); });
    showState();
}

void PaperView::addCommands() {
    QMenu* saving = bar_->addMenu("Save", "Save the paper as text or PDF");
    connect(saving, &QMenu::aboutToShow, this, [this, saving] {
        saving->clear();
        fillSaveMenu(*saving, canvas_->placeAt(canvas_->rect().center()).line);
    });
    needInk_ = {
        saving->menuAction(),
        bar_->addCommand("Print…", "Print the paper on a printer of this computer",
                         [this] { print(); }),
        bar_->addCommand("Tear Off", "Throw away what has been printed", [this] { tearOff(); }),
        bar_->addCommand("Find", "Find text on the paper", [this] { find(); })};
    QMenu* jobs = bar_->addMenu("Jobs", "Go to the start of a job");
    connect(jobs, &QMenu::aboutToShow, this, [this, jobs] { fillJobsMenu(*jobs); });
    jobs_ = jobs->menuAction();
    bar_->addStretch();
    state_->setContentsMargins(4, 0, 6, 0);
    bar_->addWidget(state_);
    bar_->addCommand("−", "Zoom out", [this] { canvas_->zoomBy(1 / zoomStep); });
    bar_->addCommand("Fit", "Fit the width of the paper", [this] { canvas_->fitWidth(); });
    bar_->addCommand("+", "Zoom in", [this] { canvas_->zoomBy(zoomStep); });

    copy_ = bar_->command("Copy", [this] { copy(); });
    selectAll_ = bar_->command("Select All", [this] {
        canvas_->select({{}, {paper_.printout().size(), 0}});
    });
}

void PaperView::fillSaveMenu(QMenu& menu, std::size_t line) {
    const Printout& printout = paper_.printout();
    menu.addAction(bar_->command(
        "Save All…", [this] { save(std::nullopt); }, &menu));
    if (const Printout::Job* job = jobAt(printout, line)) {
        menu.addAction(bar_->command(
            "Save " + menuName(printout, *job) + "…", [this, chosen = *job] { save(chosen); },
            &menu));
    }
    if (!printout.jobs().empty())
        menu.addAction(bar_->command(
            "Save a PDF of Each Job…", [this] { saveEachJob(); }, &menu));
}

void PaperView::fillJobsMenu(QMenu& menu) {
    menu.clear();
    const Printout& printout = paper_.printout();
    for (const Printout::Job& job :
         std::span(printout.jobs()).last(std::min(printout.jobs().size(), mostJobsListed))) {
        const QString page = QString("\tpage %L1").arg(printout.line(job.lines.first).page + 1);
        menu.addAction(bar_->command(
            menuName(printout, job) + page,
            [this, line = job.lines.first] { canvas_->scrollToLine(line); }, &menu));
    }
}

void PaperView::showContextMenu(QPoint point) {
    if (paper_.inkedLines() == 0) return;
    auto* menu = new QMenu(this);
    menu->addActions({copy_, selectAll_});
    menu->addSeparator();
    fillSaveMenu(*menu, canvas_->placeAt(point).line);
    menu->addActions(needInk_.mid(1));
    menu->exec(canvas_->mapToGlobal(point));
    menu->deleteLater();
}

void PaperView::showState() {
    const Printout& printout = paper_.printout();
    const std::size_t lines = paper_.inkedLines();
    for (QAction* action : needInk_) action->setEnabled(lines > 0 || paper_.full());
    copy_->setEnabled(!canvas_->selection().empty());
    jobs_->setVisible(!printout.jobs().empty());
    if (paper_.full()) return state_->setText("Out of paper");
    if (lines == 0) return state_->clear();
    const std::size_t pages = printout.line(lines - 1).page + 1;
    const std::size_t page =
        printout.line(canvas_->placeAt(canvas_->rect().center()).line).page + 1;
    state_->setText(QString("Page %L1 of %L2").arg(std::min(page, pages)).arg(pages));
}

void PaperView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Find)) {
        find();
    } else if (event->matches(QKeySequence::Copy)) {
        copy_->trigger();
    } else if (event->matches(QKeySequence::SelectAll)) {
        selectAll_->trigger();
    } else {
        QWidget::keyPressEvent(event);
    }
}

void PaperView::find() {
    if (findBar_ == nullptr) {
        findBar_ = new FindBar(paper_, *canvas_, this);
        layout()->addWidget(findBar_);
    }
    findBar_->open();
}

void PaperView::copy() {
    const PaperSpan span = canvas_->selection();
    if (span.end.line - span.first.line > mostLinesCopied) {
        throw Error::failed("at most " + std::to_string(mostLinesCopied) +
                            " lines can be copied; save the paper instead");
    }
    if (!span.empty()) QGuiApplication::clipboard()->setText(qs(textOf(paper_.printout(), span)));
}

void PaperView::saveUnsaved(const std::function<void()>& saved) {
    save(std::nullopt, saved);
}

void PaperView::save(const std::optional<Printout::Job>& job, const std::function<void()>& saved) {
    Stock stock = paper_.printout().stock();
    std::vector<FileKind> kinds{{"PDF on plain paper", "pdf"}, {"Text", "txt"}};
    if (stock.greenbar) kinds.insert(kinds.begin(), {"PDF on greenbar paper", "pdf"});
    const auto file = askWhereToSave(this, "Save Paper",
                                     job && !job->name.empty() ? qs(job->name) : "listing", kinds);
    if (!file) return;
    stock.greenbar = stock.greenbar && file->kind == 0;
    saveLines(file->path, job ? job->lines : paper_.printout().all(), stock, saved);
}

void PaperView::saveEachJob() {
    const QString folder = QFileDialog::getExistingDirectory(this, "Save a PDF of Each Job");
    if (!folder.isEmpty())
        saveLines(folder.toStdString() + "/", paper_.printout().all(), paper_.printout().stock());
}

void PaperView::saveLines(const std::string& target, Printout::Range lines, const Stock& stock,
                          const std::function<void()>& saved) {
    const bool all = lines.first == 0 && lines.end >= paper_.inkedLines();
    workInBackground(
        this, "Saving the paper…", lines.end - lines.first,
        [printout = paper_.printout(), target, lines, stock](const Progress& progress) {
            savePaper(printout, target, {lines, stock, progress});
        },
        [this, all, saved, mark = paper_.mark()] {
            if (all) paper_.markSaved(mark);
            if (saved) saved();
        });
}

void PaperView::print() {
    const Printout& printout = paper_.printout();
    const Stock& stock = printout.stock();
    const auto printer = std::make_shared<QPrinter>(QPrinter::HighResolution);
    printer->setDocName("Multidrop listing");
    printer->setPageOrientation(stock.width > stock.height(paper_.form()) ? QPageLayout::Landscape
                                                                          : QPageLayout::Portrait);
    printer->setFullPage(!stock.fanfold);
    QPrintDialog dialog(printer.get(), this);
    dialog.setOption(QAbstractPrintDialog::PrintSelection, !canvas_->selection().empty());
    dialog.setMinMax(1, static_cast<int>(printout.pages().size()));
    if (dialog.exec() != QDialog::Accepted) return;

    Printout::Range lines = printout.all();
    if (printer->printRange() == QPrinter::Selection) {
        lines = {canvas_->selection().first.line,
                 std::min(canvas_->selection().end.line + 1, lines.end)};
    } else if (printer->printRange() == QPrinter::PageRange && printer->fromPage() > 0) {
        lines = {printout.lineAt(printer->fromPage() - 1), printout.lineAt(printer->toPage())};
    }
    workInBackground(
        this, "Printing…", lines.end - lines.first,
        [copy = printout, printer, lines](const Progress& progress) {
            try {
                printPaper(copy, *printer, {lines, copy.stock(), progress});
            } catch (const Error&) {
                printer->abort();
                throw;
            }
        },
        [] {});
}

void PaperView::tearOff() {
    if (paper_.unsaved() &&
        !confirm(this, "The paper has not been saved. Throw it away?", "Tear Off"))
        return;
    paper_.tearOff();
}

}  // namespace multidrop
