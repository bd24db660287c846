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

}  // namespace multidrop
