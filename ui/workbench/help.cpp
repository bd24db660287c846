#include "ui/workbench/help.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QMessageBox>
#include <QTabWidget>
#include <QTextBrowser>
#include <QTextTable>
#include <QTreeWidget>

#include "core/device/resource.h"
#include "core/device/terminal.h"
#include "ui/keyboard/key_map.h"
#include "ui/qt_text.h"
#include "ui/widgets/screen_room.h"

namespace multidrop {
namespace {

// Qt sets a Markdown table's text hard against a double rule.
void spaceTables(const QTextDocument& document, const QColor& rule) {
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        auto* table = qobject_cast<QTextTable*>(frame);
        if (table == nullptr) continue;
        QTextTableFormat format = table->format();
        format.setBorderCollapse(true);
        format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        format.setBorderBrush(rule);
        format.setCellPadding(4);
        format.setTopMargin(6);
        format.setBottomMargin(10);
        table->setFormat(format);
    }
}

QWidget* page(const std::string& name, const QString& title) {
    auto* browser = new QTextBrowser;
    browser->setAccessibleName(title);
    browser->setOpenLinks(false);
    browser->setFrameShape(QFrame::NoFrame);
    browser->document()->setDocumentMargin(14);
    browser->setMarkdown(qs(resource("help/" + name + ".md")));
    spaceTables(*browser->document(), browser->palette().color(QPalette::Mid));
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
