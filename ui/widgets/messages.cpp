#include "ui/widgets/messages.h"

#include <QMessageBox>
#include <QPushButton>

#include "core/device/error.h"

namespace multidrop {

void showError(QWidget* parent, const QString& text) {
    QMessageBox box(QMessageBox::Warning, "Multidrop", text, QMessageBox::Ok, parent);
    box.setTextFormat(Qt::PlainText);
    box.exec();
}

bool attempt(QWidget* parent, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const Error& error) {
        showError(parent, QString::fromUtf8(error.what()));
        return false;
    }
}

bool confirm(QWidget* parent, const QString& question, const QString& verb) {
    QMessageBox box(QMessageBox::Question, "Multidrop", question, QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    const QPushButton* agree = box.addButton(verb, QMessageBox::DestructiveRole);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    return box.clickedButton() == agree;
}

}  // namespace multidrop
