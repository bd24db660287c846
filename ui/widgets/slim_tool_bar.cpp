#include "ui/widgets/slim_tool_bar.h"

#include <QMenu>
#include <QToolButton>

#include "ui/widgets/messages.h"

namespace multidrop {

SlimToolBar::SlimToolBar(const QString& name, QWidget* parent) : QToolBar(name, parent) {
    setAccessibleName(name);
    setToolButtonStyle(Qt::ToolButtonTextOnly);
    setIconSize({16, 16});
}

QAction* SlimToolBar::addCommand(const QString& text, const QString& help,
                                 const std::function<void()>& run) {
    QAction* action = command(text, run);
    action->setToolTip(help);
    addAction(action);
    widgetForAction(action)->setFocusPolicy(Qt::TabFocus);
    widgetForAction(action)->setAccessibleName(help);
    return action;
}

QMenu* SlimToolBar::addMenu(const QString& text, const QString& help) {
    return addMenu(new QMenu(this), text, help);
}

QMenu* SlimToolBar::addMenu(QMenu* menu, const QString& text, const QString& help) {
    menu->setTitle(text);
    menu->menuAction()->setIconText(text + " ▾");
    menu->menuAction()->setToolTip(help);
    addAction(menu->menuAction());
    auto* button = qobject_cast<QToolButton*>(widgetForAction(menu->menuAction()));
    button->setPopupMode(QToolButton::InstantPopup);
    button->setFocusPolicy(Qt::TabFocus);
    button->setAccessibleName(help);
    return menu;
}

QAction* SlimToolBar::command(const QString& text, const std::function<void()>& run,
                              QObject* owner) {
    auto* action = new QAction(text, owner != nullptr ? owner : this);
    connect(action, &QAction::triggered, this, [this, run] { attempt(this, run); });
    return action;
}

void SlimToolBar::addStretch() {
    auto* space = new QWidget(this);
    space->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
    addWidget(space);
}

}  // namespace multidrop
