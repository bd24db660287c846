#pragma once

#include <QString>
#include <functional>
#include <optional>
#include <string>
#include <vector>

class QObject;
class QWidget;

// Saving something long from a window.
namespace multidrop {

struct FileKind {
    QString title;      // "Text"
    QString extension;  // "txt"
};

struct ChosenFile {
    std::string path;
    std::size_t kind = 0;  // the extension that was typed wins over the kind that was picked
};

// Shows a save dialog. `stem` may be a host's text: only its letters and digits are suggested.
std::optional<ChosenFile> askWhereToSave(QWidget* parent, const QString& title, const QString& stem,
                                         const std::vector<FileKind>& kinds);

// Work calls this to say how much is done. It throws Error once the user has cancelled.
using Progress = std::function<void(std::size_t done)>;

// Runs `work` in another thread, so it must use only its own copies. A progress dialog shows if it
// is slow, and an Error that it throws is shown. `done` runs here, if it succeeded. The object that
// is returned is destroyed once all that is over.
QObject* workInBackground(QWidget* parent, const QString& label, std::size_t total,
                          std::function<void(const Progress&)> work, std::function<void()> done);
// The same for a save that cannot say how far it is.
void saveInBackground(
    QWidget* parent, std::function<void()> save, std::function<void()> done = [] {});

}  // namespace multidrop
