// The windows.ini that 0.2.0 wrote. The expected values are what was chosen in that release.

#include <QApplication>
#include <QDockWidget>
#include <QLineEdit>
#include <QMenu>
#include <QTemporaryDir>
#include <QTest>
#include <QTreeWidget>
#include <filesystem>

#include "core/catalogue/catalogue.h"
#include "tests/support/dialogs.h"
#include "tests/support/screen.h"
#include "ui/crt/tube_view.h"
#include "ui/workbench/machine_view.h"
#include "ui/workbench/station_window.h"
#include "ui/workbench/workbench.h"

using namespace multidrop;

class StoredTest : public QObject {
    Q_OBJECT

public:
    // Qt restores a window's place only on a screen like the one that it was on.
    static void initMain() { test::useScreen({1920, 1200}); }

private:
    std::optional<QTemporaryDir> home_;
    std::optional<Workbench> workbench_;

    StationWindow& open(const char* model) {
        workbench_->open(findModel(model), {.line = LineAddress::parse("none")});
        return *workbench_->windowsOf(*workbench_->lines().back()).front();
    }

private slots:
    void initTestCase() { QCoreApplication::setApplicationName("multidrop"); }

    void init() {
        home_.emplace();
        std::filesystem::copy(QFINDTESTDATA("../../stored/0.2.0/config").toStdString(),
                              home_->path().toStdString(),
                              std::filesystem::copy_options::recursive);
        qputenv("XDG_CONFIG_HOME", home_->path().toUtf8());
        qputenv("XDG_DATA_HOME", home_->path().toUtf8());
        workbench_.emplace([](Session&, std::string_view) {});
    }

    void cleanup() { workbench_.reset(); }

    void theLastOpenLinesAreOffered() {
        const std::vector<Profile> last = workbench_->lastOpen();
        QCOMPARE(last.size(), 1U);
        QCOMPARE(last[0].name, "Stores");
        QCOMPARE(last[0].line, "tcp://127.0.0.1:34747");
    }

    void aWindowIsAsItWasLeft() {
        StationWindow& window = open("ibm2265");
        QCOMPARE(window.size(), QSize(700, 558));
        QVERIFY(QApplication::palette().window().color().lightness() < 128);
        QVERIFY(!window.machine().tube().effects());
        QVERIFY(!window.machine().keyboardShown());
        QVERIFY(window.findChild<QDockWidget*>("Line Monitor")->isVisible());
    }

    void theConnectDialogHasTheLastAddress() {
        QStringList shown;
        test::choose(open("ibm2265"), "&Connect To…", [&](QDialog& dialog) {
            for (const QLineEdit* field : dialog.findChildren<QLineEdit*>()) {
                if (field->isVisible()) shown << field->text();
            }
        });
        QVERIFY2(shown.contains("34747"), qPrintable(shown.join(',')));
    }

    void recentFilesAreOffered() {
        QStringList items;
        for (QMenu* menu : open("cdc732").findChildren<QMenu*>()) {
            if (menu->title() != "Open &Recent") continue;
            emit menu->aboutToShow();
            for (const QAction* item : menu->actions()) items << item->text();
        }
        QCOMPARE(items.filter("BSD").size(), 1);
    }

    void aRemappedKeyIsKept() {
        QString row;
        test::choose(open("ibm2265"), "&Keys…", [&](QDialog& dialog) {
            const auto found = dialog.findChild<QTreeWidget*>()->findItems("SHIFT+LETTER", {});
            if (!found.isEmpty()) row = found.front()->text(1);
        });
        QVERIFY(row.startsWith("F9"));
    }
};

QTEST_MAIN(StoredTest)
#include "stored_test.moc"
