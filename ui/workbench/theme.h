#pragma once

#include <QIcon>
#include <QString>

namespace multidrop {

// "light", "dark", or anything else for the desktop's own.
void applyTheme(const QString& name);
QIcon programIcon();

}  // namespace multidrop
