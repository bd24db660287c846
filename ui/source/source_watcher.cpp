#include "ui/source/source_watcher.h"

#include <QFileInfo>

#include "core/device/duration.h"
#include "ui/qt_text.h"

namespace multidrop {

SourceWatcher::SourceWatcher(ProgramSource& source) : source_(source) {
    // A file is written in several steps.
    settling_.setInterval(150ms);
    settling_.setSingleShot(true);
    settling_.callOnTimeout([this] { settled(); });
    subscriptions_ = {
        source.opened.connect([this] { watch(); }),
        source.saved.connect([this](const std::string& path) { changed(path, false); }),
    };
    watch();
}

void SourceWatcher::watch() {
    watcher_.reset();
    const QFileInfo file(qs(source_.origin().path));
    path_ = file.absoluteFilePath();
    if (!file.isFile()) return settling_.stop();
    loaded_ = stamp();
    // Editors save by renaming a new file, which only the folder's watch sees.
    watcher_ = std::make_unique<QFileSystemWatcher>(QStringList{path_, file.absolutePath()});
    QObject::connect(watcher_.get(), &QFileSystemWatcher::fileChanged,
                     [this] { settling_.start(); });
    QObject::connect(watcher_.get(), &QFileSystemWatcher::directoryChanged, [this] {
        if (!settling_.isActive()) settling_.start();
    });
}

SourceWatcher::Stamp SourceWatcher::stamp() const {
    const QFileInfo file(path_);
    return {file.lastModified(), file.size()};
}

void SourceWatcher::settled() {
    if (!QFileInfo(path_).isFile() || std::exchange(loaded_, stamp()) == stamp()) return;
    if (!watcher_->files().contains(path_)) watcher_->addPath(path_);
    changed(path_.toStdString(), source_.unsaved());
}

}  // namespace multidrop
