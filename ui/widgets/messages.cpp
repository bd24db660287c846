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

Unsaved askAboutUnsaved(QWidget* parent, const QString& question, bool canSave) {
    QMessageBox box(QMessageBox::Question, "Multidrop", question, QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    const QPushButton* discard = box.addButton("&Discard", QMessageBox::DestructiveRole);
    box.setDefaultButton(QMessageBox::Cancel);
    if (canSave) box.setDefaultButton(box.addButton("&Save…", QMessageBox::AcceptRole));
    box.exec();
    if (box.clickedButton() == discard) return Unsaved::Discard;
    const bool save = box.buttonRole(box.clickedButton()) == QMessageBox::AcceptRole;
    return save ? Unsaved::Save : Unsaved::Keep;
}

}  // namespace multidrop
