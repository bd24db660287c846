#include "ui/workbench/menu_items.h"

#include "ui/workbench/preferences.h"

namespace multidrop {

QAction* addItem(QMenu& menu, const QString& text, const QString& letter,
                 const std::function<void()>& chosen) {
    QAction* action = menu.addAction(text, chosen);
    if (!letter.isEmpty()) action->setShortcut(QKeySequence("Ctrl+Shift+" + letter));
    return action;
}

QAction* addSwitch(QMenu& menu, const QString& text, const QString& letter,
                   const std::function<bool()>& isOn, const std::function<void(bool)>& turn) {
    QAction* action = addItem(menu, text, letter, [isOn, turn] { turn(!isOn()); });
    action->setCheckable(true);
    QObject::connect(&menu, &QMenu::aboutToShow, [action, isOn] { action->setChecked(isOn()); });
    return action;
}

void addPreference(QMenu& menu, const QString& text, const QString& letter,
                   Preferences& preferences, const QString& key) {
    addSwitch(
        menu, text, letter, [&preferences, key] { return preferences.on(key); },
        [&preferences, key](bool on) { preferences.set(key, on); });
}

void addThemeMenu(QMenu& menu, Preferences& preferences) {
    QMenu* themes = menu.addMenu("T&heme");
    for (const QString title : {"Desktop", "Light", "Dark"}) {
        const QString name = title.toLower();
        addSwitch(
            *themes, title, "",
            [&preferences, name] { return preferences.value("theme", "desktop") == name; },
            [&preferences, name](bool /*on*/) { preferences.set("theme", name); });
    }
}

}  // namespace multidrop
