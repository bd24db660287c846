#pragma once

#include <QString>

namespace multidrop {

// `name` is "light", "dark", or anything else for the desktop's own theme.
void applyTheme(const QString& name);

}  // namespace multidrop
