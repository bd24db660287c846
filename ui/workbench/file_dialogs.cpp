#include "ui/workbench/file_dialogs.h"

#include <QFileDialog>

namespace multidrop {

std::string askOpenPath(QWidget* parent, const QString& title) {
    return QFileDialog::getOpenFileName(parent, title).toStdString();
}

std::string askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                        const QStringList& filters) {
    QFileDialog dialog(parent, title);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.selectFile(suggestion);
    const auto follow = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1, 1).section(')', 0, 0));
    };
    follow(filters.front());
    QObject::connect(&dialog, &QFileDialog::filterSelected, follow);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().front().toStdString() : "";
}

}  // namespace multidrop
