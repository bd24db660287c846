#include "ui/paper/find_bar.h"

#include <QHBoxLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>

#include "ui/paper/paper_canvas.h"
#include "ui/widgets/slim_tool_bar.h"

namespace multidrop {

using Direction = PaperSearch::Direction;

FindBar::FindBar(const Paper& paper, PaperCanvas& canvas, QWidget* parent)
    : QWidget(parent),
      paper_(paper),
      canvas_(canvas),
      text_(new QLineEdit(this)),
      result_(new QLabel(this)) {
    text_->setPlaceholderText("Find on the paper");
    text_->setAccessibleName("Find on the paper");
    text_->setMaxLength(200);
    auto* bar = new SlimToolBar("Find", this);
    bar->addCommand("Previous", "Find the previous match (Shift+Return)",
                    [this] { start(0, Direction::Backward); });
    bar->addCommand("Next", "Find the next match (Return)",
                    [this] { start(1, Direction::Forward); });
    bar->addCommand("Close", "Close the find bar (Esc)", [this] { dismiss(); });

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 2, 0, 2);
    row->addWidget(text_, 1);
    row->addWidget(result_);
    row->addWidget(bar);
    connect(text_, &QLineEdit::textChanged, this, [this] { start(0, Direction::Forward); });
    connect(&slices_, &QTimer::timeout, this, [this] { advance(); });
}

void FindBar::open() {
    show();
    text_->setFocus();
    text_->selectAll();
    canvas_.highlight(text_->text().toStdU32String());
}

void FindBar::dismiss() {
    slices_.stop();
    canvas_.highlight({});
    canvas_.setFocus();
    hide();
}

// Every key stops here, or it would go on to the terminal.
void FindBar::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) dismiss();
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) return;
    const bool back = event->modifiers().testFlag(Qt::ShiftModifier);
    start(back ? 0 : 1, back ? Direction::Backward : Direction::Forward);
}

void FindBar::start(std::size_t skip, Direction direction) {
    const std::u32string wanted = text_->text().toStdU32String();
    canvas_.highlight(wanted);
    result_->clear();
    slices_.stop();
    if (wanted.empty()) return;
    const PaperSpan selection = canvas_.selection();
    const PaperPlace from = selection.empty()
                                ? PaperPlace{canvas_.placeAt({}).line, 0}
                                : PaperPlace{selection.first.line, selection.first.column + skip};
    search_.emplace(wanted, from, direction);
    slices_.start();
    advance();
}

void FindBar::advance() {
    constexpr std::size_t slice = 8000;  // lines: a few milliseconds
    if (!search_->advance(paper_.printout(), slice)) return result_->setText("Searching…");
    slices_.stop();
    const auto& found = search_->found();
    result_->setText(
        found ? QString("Page %L1").arg(paper_.printout().line(found->first.line).page + 1)
              : "Not found");
    canvas_.select(found.value_or(PaperSpan{}));
    if (found) canvas_.reveal(found->first);
}

}  // namespace multidrop
