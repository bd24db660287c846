#include "ui/widgets/apply_dialog.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QPushButton>

#include "core/device/error.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/screen_room.h"

namespace multidrop {

ApplyDialog::ApplyDialog(QWidget* parent, const QString& title)
    : QDialog(parent), body(new QVBoxLayout(this)), trouble_(new TroubleLabel) {
    setWindowTitle(title);
}

// The buttons join last, so that they are last in the order of tabbing.
bool ApplyDialog::run(const QString& okText, std::function<void()> apply) {
    apply_ = std::move(apply);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(okText);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    body->addWidget(trouble_);
    body->addWidget(buttons);
    resizeToFit(*this, sizeHint());
    return exec() == Accepted;
}

void ApplyDialog::accept() {
    try {
        apply_();
        QDialog::accept();
    } catch (const Error& error) {
        trouble_->say(sentence(error.what()));
    }
}

}  // namespace multidrop
