#include "ui/workbench/rescue_dialog.h"

#include <QDesktopServices>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFontDatabase>
#include <QLabel>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QUrl>
#include <QVBoxLayout>

#include "core/codes/text.h"
#include "core/media/deck_file.h"
#include "core/storage/files.h"
#include "core/storage/output_file.h"
#include "core/storage/platform.h"
#include "core/storage/spool/folders.h"
#include "core/storage/spool/rescue.h"
#include "ui/export/deck_export.h"
#include "ui/qt_text.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/screen_room.h"

namespace multidrop {
namespace {

bool isPrint(const Rescue::File& file) {
    return file.medium == OutputPart::Medium::Paper;
}

Deck rescuedDeck(std::string_view content) {
    return readDeck({"the rescued deck", asBytes(content)}, {.format = DeckFormat::Binary}).deck;
}

// The first 400 cards, or as many bytes of print.
QString previewOf(const Rescue::File& rescued) {
    QFile file(qs(rescued.path));
    if (!file.open(QIODevice::ReadOnly)) return file.errorString();
    const QByteArray start = file.read(Card::width * 2 * 400);
    const QString more = file.atEnd() ? "" : "\n…";
    if (isPrint(rescued)) return QString::fromUtf8(start).remove('\f') + more;
    const Deck deck = rescuedDeck(start.toStdString());
    QString text;
    for (std::size_t index = 0; index < deck.size(); ++index) text += qs(deck[index].text()) + "\n";
    return text + more;
}

void copyRescued(const Rescue::File& rescued, const std::string& path, const Progress& progress) {
    if (!isPrint(rescued))
        return saveDeck(rescuedDeck(readFile(rescued.path)), path, CodePage::ibm037());
    platform::Stream from(rescued.path, platform::Stream::Way::In);
    OutputFile to(path);
    std::string piece(std::size_t{1} << 20U, 0);
    while (const std::size_t count = from.read(piece)) {
        to.write(std::string_view(piece).substr(0, count));
        progress(0);
    }
    to.commit();
}

void saveRescued(QWidget* parent, const Rescue::File& rescued) {
    std::vector<FileKind> kinds{{"Text", "txt"}};
    if (!isPrint(rescued)) kinds.push_back({"Binary deck", "bin"});
    const auto file = askWhereToSave(parent, "Save Rescued Output",
                                     QFileInfo(qs(rescued.path)).baseName(), kinds);
    if (!file) return;
    workInBackground(
        parent, "Saving…", 0,
        [rescued, path = file->path](const Progress& progress) {
            copyRescued(rescued, path, progress);
        },
        [] {});
}

}  // namespace

std::unique_ptr<QDialog> showRescued(const Rescue& rescue) {
    auto dialog = std::make_unique<QDialog>();
    dialog->setWindowTitle("Rescued Output");
    std::vector<std::string> paragraphs{"An earlier run ended before its output was saved."};
    if (!rescue.files.empty())
        paragraphs.front() += " The output is now in " + rescuedFolder() + ".";
    for (const std::string& failure : rescue.failures) paragraphs.push_back("But " + failure + ".");
    auto* heading = new QLabel(qs(join(paragraphs, "\n\n")));
    heading->setTextFormat(Qt::PlainText);
    heading->setWordWrap(true);
    auto* layout = new QVBoxLayout(dialog.get());
    layout->addWidget(heading);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog.get(), &QDialog::close);

    if (const std::vector<Rescue::File>& files = rescue.files; !files.empty()) {
        auto* list = new QListWidget;
        list->setAccessibleName("Rescued files");
        for (const Rescue::File& file : files) {
            list->addItem(QFileInfo(qs(file.path)).fileName() + qs(": " + file.amount()));
        }
        list->setFixedHeight(list->sizeHintForRow(0) * std::min(list->count(), 5) +
                             2 * list->frameWidth());
        auto* preview = new QPlainTextEdit;
        preview->setAccessibleName("The start of the file");
        preview->setReadOnly(true);
        preview->setLineWrapMode(QPlainTextEdit::NoWrap);
        preview->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        layout->addWidget(list);
        layout->addWidget(preview, 1);
        QObject::connect(list, &QListWidget::currentRowChanged, [files, preview](int row) {
            if (row >= 0) attempt(preview, [&] { preview->setPlainText(previewOf(files[row])); });
        });
        list->setCurrentRow(0);
        QObject::connect(buttons->addButton("&Open", QDialogButtonBox::ActionRole),
                         &QPushButton::clicked, [files, list] {
                             if (!QDesktopServices::openUrl(
                                     QUrl::fromLocalFile(qs(files[list->currentRow()].path)))) {
                                 showError(list,
                                           "The desktop has no program that opens this file.");
                             }
                         });
        QObject::connect(buttons->addButton("&Save As…", QDialogButtonBox::ActionRole),
                         &QPushButton::clicked,
                         [files, list] { saveRescued(list, files[list->currentRow()]); });
        resizeToFit(*dialog, {760, 480});
    }
    layout->addWidget(buttons);
    dialog->show();
    return dialog;
}

}  // namespace multidrop
