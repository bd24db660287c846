#pragma once

#include <QTimer>
#include <QWidget>

#include "core/device/signal.h"

class QAction;
class QLabel;
class QListWidget;
class QPlainTextEdit;

namespace multidrop {

class Diskette;

// The diskette's documents, and the text of the chosen one.
class DisketteView final : public QWidget {
public:
    explicit DisketteView(Diskette& diskette, QWidget* parent = nullptr);

    QSize sizeHint() const override { return {380, 420}; }

protected:
    // The folder may have changed behind the diskette's back.
    void showEvent(QShowEvent* event) override;
    void enterEvent(QEnterEvent* event) override;

private:
    void add();
    void save();
    void remove();
    void refresh();
    void showText();

    Diskette& diskette_;
    QLabel* caption_;
    QListWidget* list_;
    QPlainTextEdit* text_;
    QList<QAction*> needDocument_;
    std::string shown_;
    QTimer refresh_;
    Subscription subscription_;
};

}  // namespace multidrop
