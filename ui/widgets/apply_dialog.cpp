#include "ui/widgets/apply_dialog.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QScreen>

#include "core/device/error.h"
#include "ui/widgets/labels.h"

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
    // The buttons must stay on a small screen.
    resize(sizeHint().boundedTo(screen()->availableSize() - QSize(8, 40)));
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
