#pragma once

#include <QFileInfo>
#include <QString>

namespace multidrop {

// A file among the fonts that the relocatable archive brings. Elsewhere it does not exist. This may
// be called before there is an application to ask for the program's folder.
inline QString archiveFontFile(const QString& name) {
    return QFileInfo("/proc/self/exe").canonicalPath() + "/../share/multidrop/fonts/" + name;
}

}  // namespace multidrop
