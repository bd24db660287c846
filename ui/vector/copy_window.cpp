#include "ui/vector/copy_window.h"

#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>
#include <algorithm>

#include "ui/widgets/saving.h"
#include "ui/widgets/screen_room.h"

namespace multidrop {
namespace {

void saveAndClose(const Copy& copy, QWidget* parent) {
    const auto file =
        askWhereToSave(parent, "Save Copy", "copy",
                       {{"PDF document", "pdf"}, {"PNG image", "png"}, {"SVG drawing", "svg"}});
    if (!file) return;
    saveInBackground(
        parent, [copy, path = file->path] { copy.save(path); }, [parent] { parent->close(); });
}

}  // namespace

void showCopy(const Copy& copy, QWidget* parent) {
    constexpr int sheetInches = 11;
    constexpr int buttonsHeight = 60;
    const int shownDotsPerInch =
        std::min(54, (roomOnScreen(*parent->window()).height() - buttonsHeight) / sheetInches);
    auto* window = new QDialog(parent);
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->setWindowTitle("Display Copier");

    const double ratio = parent->devicePixelRatioF();
    QPixmap sheet = QPixmap::fromImage(copy.image(qRound(shownDotsPerInch * ratio)));
    sheet.setDevicePixelRatio(ratio);
    auto* label = new QLabel;
    label->setPixmap(sheet);
    label->setFrameShape(QFrame::StyledPanel);
    label->setAccessibleName("The copy");

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Close);
    buttons->button(QDialogButtonBox::Save)->setText("Save As…");
    QObject::connect(buttons, &QDialogButtonBox::rejected, window, &QDialog::close);
    QObject::connect(buttons, &QDialogButtonBox::accepted, window,
                     [window, copy] { saveAndClose(copy, window); });

    auto* layout = new QVBoxLayout(window);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addWidget(label);
    layout->addWidget(buttons);
    window->show();
}

}  // namespace multidrop
