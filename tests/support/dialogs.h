#pragma once

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QDialog>
#include <QLineEdit>
#include <QTimer>
#include <functional>

// Working a view's commands, and the modal dialogs that they open, as a user does.
namespace multidrop::test {

inline void choose(const QWidget& view, const QString& command) {
    for (QAction* action : view.findChildren<QAction*>()) {
        if (action->text() == command && action->isEnabled()) return action->trigger();
    }
    qFatal("no command '%s' can be chosen", qPrintable(command));
}

// Chooses a command, and hands its dialog to `answer`.
inline void choose(const QWidget& view, const QString& command,
                   const std::function<void(QDialog&)>& answer) {
    QTimer opened;
    opened.callOnTimeout([&] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (dialog == nullptr) return;
        opened.stop();
        answer(*dialog);
        if (dialog->isVisible()) dialog->reject();
    });
    opened.start(10);
    choose(view, command);
    if (opened.isActive()) qFatal("'%s' opened no dialog", qPrintable(command));
}

inline void click(const QDialog& dialog, const QString& text) {
    for (QAbstractButton* button : dialog.findChildren<QAbstractButton*>()) {
        if (button->text().remove('&') == text) return button->click();
    }
    qFatal("there is no button '%s'", qPrintable(text));
}

inline std::function<void(QDialog&)> saveAs(const QString& path) {
    return [path](QDialog& dialog) {
        dialog.findChild<QLineEdit*>("fileNameEdit")->setText(path);
        dialog.accept();
    };
}

}  // namespace multidrop::test
