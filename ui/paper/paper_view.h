#pragma once

#include <QWidget>
#include <optional>

#include "core/media/paper.h"
#include "ui/widgets/part_saver.h"

class QLabel;
class QMenu;

namespace multidrop {

class FindBar;
class PaperCanvas;
class SlimToolBar;

// A printer's paper, with what can be done with it: find, copy, save, print and tear off.
class PaperView final : public QWidget, public PartSaver {
public:
    explicit PaperView(Paper& paper, QWidget* parent = nullptr);

    void find();
    // Throws Error if the selection is too long for a clipboard.
    void copy();
    void saveUnsaved(const std::function<void()>& saved) override;

private:
    void keyPressEvent(QKeyEvent* event) override;

    void addCommands();
    void fillSaveMenu(QMenu& menu, std::size_t line);
    void fillJobsMenu(QMenu& menu);
    void showContextMenu(QPoint point);
    void showState();
    void save(const std::optional<Printout::Job>& job, const std::function<void()>& saved = {});
    void saveEachJob();
    void saveLines(const std::string& target, Printout::Range lines, const Stock& stock,
                   const std::function<void()>& saved = {});
    void print();
    void tearOff();

    Paper& paper_;
    SlimToolBar* bar_;
    PaperCanvas* canvas_;
    FindBar* findBar_ = nullptr;  // until it is asked for
    QLabel* state_;
    QAction* copy_ = nullptr;
    QAction* selectAll_ = nullptr;
    QAction* jobs_ = nullptr;
    QList<QAction*> needInk_;
    Subscription canvasChanges_;
};

}  // namespace multidrop
