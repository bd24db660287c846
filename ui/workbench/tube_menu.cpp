#include "ui/workbench/tube_menu.h"

#include <QMenu>
#include <QMenuBar>
#include <array>

namespace multidrop {
namespace {

// An empty title is a separator.
constexpr std::array tubeCommands{"Copy",
                                  "Paste",
                                  "Select All",
                                  "",
                                  "Copy Screenshot",
                                  "Save Screenshot…",
                                  "",
                                  "Zoom In",
                                  "Zoom Out",
                                  "Full Screen",
                                  "Keyboard",
                                  "Tube Only",
                                  "",
                                  "Settings…"};

void addCommand(QMenu& context, const QMenuBar& menus, const QString& title) {
    if (title.isEmpty()) context.addSeparator();
    for (QMenu* home : menus.findChildren<QMenu*>(Qt::FindDirectChildrenOnly)) {
        for (QAction* action : home->actions()) {
            if (action->isSeparator() || action->text().remove('&') != title) continue;
            context.addAction(action);
            // A switch learns its state when its own menu opens.
            if (action->isCheckable()) {
                QObject::connect(&context, &QMenu::aboutToShow, home, &QMenu::aboutToShow,
                                 Qt::UniqueConnection);
            }
        }
    }
}

}  // namespace

void offerTubeMenu(QWidget& tube, const QMenuBar& menus) {
    auto* context = new QMenu(&tube);
    context->setToolTipsVisible(true);
    for (const char* title : tubeCommands) addCommand(*context, menus, title);
    tube.setContextMenuPolicy(Qt::CustomContextMenu);
    QObject::connect(&tube, &QWidget::customContextMenuRequested, context,
                     [&tube, context](QPoint place) { context->popup(tube.mapToGlobal(place)); });
}

}  // namespace multidrop
