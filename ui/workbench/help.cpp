#include "ui/workbench/help.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QMessageBox>
#include <QTabWidget>
#include <QTextBrowser>
#include <QTreeWidget>

#include "core/device/resource.h"
#include "core/device/terminal.h"
#include "ui/keyboard/key_map.h"
#include "ui/qt_text.h"
#include "ui/widgets/screen_room.h"

namespace multidrop {
namespace {

QWidget* page(const std::string& name, const QString& title) {
    auto* browser = new QTextBrowser;
    browser->setAccessibleName(title);
    browser->setOpenLinks(false);
    browser->setFrameShape(QFrame::NoFrame);
    browser->document()->setDocumentMargin(14);
    browser->setMarkdown(qs(resource("help/" + name + ".md")));
    return browser;
}

QWidget* keyTable(const KeyMap& keys) {
    auto* table = new QTreeWidget;
    table->setAccessibleName("Key map");
    table->setHeaderLabels({"Key", "On the PC", "What it does"});
    table->setRootIsDecorated(false);
    table->setAlternatingRowColors(true);
    table->setFrameShape(QFrame::NoFrame);
    for (const KeyMap::Entry& entry : keys.entries()) {
        const Key& key = entry.key;
        auto* row = new QTreeWidgetItem(
            table, {qs(key.name), KeyMap::describe(keys.pcKeys(key)), qs(key.help)});
        row->setToolTip(2, plainTip(qs(key.help)));
    }
    table->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    return table;
}

}  // namespace

void showHelp(QWidget* parent, const Model& model, const KeyMap& keys) {
    delete parent->findChild<QDialog*>("help");
    auto* dialog = new QDialog(parent);
    dialog->setObjectName("help");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Help for the " + qs(model.title));
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName("Help");
    tabs->addTab(page(model.id, "First steps"), "&First Steps");
    tabs->addTab(keyTable(keys), "&Key Map");
    tabs->addTab(page("workbench", "The window"), "The &Window");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::close);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(tabs);
    layout->addWidget(buttons);
    resizeToFit(*dialog, {820, 620});
    dialog->show();
}

void showAbout(QWidget* parent) {
    QMessageBox::about(parent, "About Multidrop",
                       "Multidrop " + QCoreApplication::applicationVersion() +
                           "\n\nFive terminals of the mainframe age, built from their manuals.\n\n"
                           "Free software under the MIT licence, made with Qt. The printers use "
                           "Courier Prime, by Quote-Unquote Apps.");
}

}  // namespace multidrop
