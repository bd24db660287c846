#pragma once

#include <QStringList>
#include <string>

class QWidget;

// Each returns an empty path if the user cancels.
namespace multidrop {

std::string askOpenPath(QWidget* parent, const QString& title);
// A name with no extension gets that of the chosen filter, such as "Text (*.txt)".
std::string askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                        const QStringList& filters);

}  // namespace multidrop
