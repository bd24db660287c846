#pragma once

#include <QTimer>
#include <QWidget>

#include "core/device/program_source.h"
#include "ui/widgets/part_saver.h"

class QListWidget;

namespace multidrop {

class ElidedLabel;
class SourceEditor;

// A program's source in an editor, with its mistakes listed below as it is typed.
class SourceView final : public QWidget, public PartSaver {
public:
    explicit SourceView(ProgramSource& source, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {520, 480}; }
    void saveUnsaved(const std::function<void()>& saved) override;

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    QWidget* makeToolBar();
    void showText();
    void check();
    void run();
    void save(bool asNewFile);
    void listMemory();

    ProgramSource& source_;
    SourceEditor* editor_;
    QListWidget* mistakes_;
    ElidedLabel* status_;
    bool showingText_ = false;
    bool textIsStale_ = true;
    QTimer checkDue_;
    std::vector<Subscription> subscriptions_;
};

// Asks first, if there is a program and it has changes that are not saved.
bool mayReplaceProgram(QWidget* parent, const ProgramSource* source);

}  // namespace multidrop
