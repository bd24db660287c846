#pragma once

#include <QSize>
#include <QTemporaryDir>

#include "core/storage/files.h"

namespace multidrop::test {

// Gives Qt's offscreen platform a screen of that size. Call it before the application is made.
inline void useScreen(QSize size) {
    static const QTemporaryDir folder;
    const QString screens = folder.filePath("screens.json");
    writeFile(screens.toStdString(), QString(R"({"screens": [{"width": %1, "height": %2}]})")
                                         .arg(size.width())
                                         .arg(size.height())
                                         .toStdString());
    if (qgetenv("QT_QPA_PLATFORM") == "offscreen")
        qputenv("QT_QPA_PLATFORM", "offscreen:configfile=" + screens.toUtf8());
}

}  // namespace multidrop::test
