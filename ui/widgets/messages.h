#pragma once

#include <QString>
#include <functional>

class QWidget;

// Dialogs that show their text as it is, never as markup.
namespace multidrop {

void showError(QWidget* parent, const QString& text);
// Runs `work`, and shows the Error that it throws, if any. Says whether it succeeded.
bool attempt(QWidget* parent, const std::function<void()>& work);
// Asks before something that can't be undone. `verb` is the button that does it: "Discard".
bool confirm(QWidget* parent, const QString& question, const QString& verb);

enum class Unsaved { Save, Discard, Keep };
// Asks what is to become of something unsaved. Save is left out unless `canSave`.
Unsaved askAboutUnsaved(QWidget* parent, const QString& question, bool canSave = true);

}  // namespace multidrop
