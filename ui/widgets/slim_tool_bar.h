#pragma once

#include <QToolBar>
#include <functional>

namespace multidrop {

// A view's own commands, in words. A click leaves the focus with the terminal.
class SlimToolBar final : public QToolBar {
public:
    SlimToolBar(const QString& name, QWidget* parent);

    // An Error that `run` throws is shown to the user.
    QAction* addCommand(const QString& text, const QString& help, const std::function<void()>& run);
    QMenu* addMenu(const QString& text, const QString& help);
    QMenu* addMenu(QMenu* menu, const QString& text, const QString& help);
    // Makes a command for a menu, without putting it on the bar.
    QAction* command(const QString& text, const std::function<void()>& run,
                     QObject* owner = nullptr);
    void addStretch();
};

}  // namespace multidrop
