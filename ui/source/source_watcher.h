#pragma once

#include <QDateTime>
#include <QFileSystemWatcher>
#include <QTimer>

#include "core/device/program_source.h"

namespace multidrop {

// Watches the file that a program has come from, whether or not an editor is in sight.
class SourceWatcher {
public:
    explicit SourceWatcher(ProgramSource& source);

    // Called when the file is to be loaded again. If another program has changed it while the
    // editor has changes of its own, `conflict` is true, and loading would replace those.
    Signal<const std::string& /*path*/, bool /*conflict*/> changed;

private:
    using Stamp = std::pair<QDateTime, qint64>;

    void watch();
    void settled();
    Stamp stamp() const;

    ProgramSource& source_;
    QString path_;
    Stamp loaded_;
    std::unique_ptr<QFileSystemWatcher> watcher_;
    QTimer settling_;
    std::vector<Subscription> subscriptions_;
};

}  // namespace multidrop
