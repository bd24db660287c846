#pragma once

#include <QTimer>
#include <QWidget>

#include "core/device/signal.h"
#include "ui/widgets/part_saver.h"

class QAction;
class QLabel;
class QListWidget;
class QPlainTextEdit;
class QStackedLayout;

namespace multidrop {

class Diskette;
class DocumentEditor;

// The diskette's documents, and the text of the chosen one; or the editor in their place.
class DisketteView final : public QWidget, public PartSaver {
public:
    explicit DisketteView(Diskette& diskette, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {380, 420}; }
    void saveUnsaved(const std::function<void()>& saved) override;

    // Called with each file that is chosen by Add…, which the window then loads as any other.
    Signal<const std::string&> fileChosen;

protected:
    // The folder may have changed behind the diskette's back.
    void showEvent(QShowEvent* event) override;
    void enterEvent(QEnterEvent* event) override;

private:
    void showEditor();
    void closeEditor();
    void answerEditorRequest();
    void edit();
    void add();
    void rename();
    void trim();
    void save(const std::string& name, const std::function<void()>& saved);
    void remove();
    void refresh();
    void showText();

    Diskette& diskette_;
    QStackedLayout* pages_;
    QWidget* browser_;
    QLabel* caption_;
    QListWidget* list_;
    QPlainTextEdit* text_;
    DocumentEditor* editor_;
    QList<QAction*> needDocument_;
    std::string shown_;
    QTimer refresh_;
    std::vector<Subscription> subscriptions_;
};

}  // namespace multidrop
