// What a terminal's window asks before it throws something away.
#include <QLabel>
#include <QTcpServer>
#include <QTcpSocket>
#include <QTemporaryDir>
#include <QTest>

#include "core/catalogue/catalogue.h"
#include "core/device/program_source.h"
#include "core/media/paper.h"
#include "tests/support/dialogs.h"
#include "ui/workbench/station_window.h"
#include "ui/workbench/workbench.h"

using namespace multidrop;
using namespace multidrop::test;

namespace {

struct Desk {
    Desk(const char* model, const std::string& line, Assignments settings = {}) {
        settings.emplace_back("pace", "fast");
        workbench.open(findModel(model), {.line = LineAddress::parse(line), .settings = settings});
        window = workbench.windowsOf(*workbench.lines().front()).front();
    }

    // Chooses a command, declines its dialog, and returns what that said.
    QString question(const QString& command) const {
        QString said;
        choose(*window, command, [&](QDialog& dialog) {
            for (const QLabel* label : dialog.findChildren<QLabel*>()) said += label->text();
        });
        return said;
    }

    Workbench workbench{[](Session&, std::string_view) {}};
    StationWindow* window = nullptr;
};

}  // namespace

class QuestionsTest : public QObject {
    Q_OBJECT

    QTemporaryDir home_;

private slots:
    void initTestCase() {
        qputenv("XDG_CONFIG_HOME", home_.path().toUtf8());
        qputenv("XDG_DATA_HOME", home_.path().toUtf8());
    }

    void aSampleReplacesAnEditedProgramOnlyIfTheUserAgrees() {
        const Desk desk("ibm2250", "none");
        QVERIFY(!desk.question("Load a Sample Program…").contains("not saved"));
        ProgramSource& source = *desk.window->station().first<ProgramSource>();
        source.edit("MINE: GSRT\n");
        QVERIFY(desk.question("Load a Sample Program…").contains("not saved"));
        QCOMPARE(source.text(), "MINE: GSRT\n");
    }

    void closingInTheMiddleOfAListingSaysThatTheRestIsLost() {
        QTcpServer reader;
        QTcpServer printer;
        QVERIFY(reader.listen(QHostAddress::LocalHost) && printer.listen(QHostAddress::LocalHost));
        const Desk desk(
            "cdc732", "sockdev://127.0.0.1:" + std::to_string(reader.serverPort()),
            {{"host-printer", std::to_string(printer.serverPort())}, {"job-gap", "600"}});
        QTRY_VERIFY_WITH_TIMEOUT(printer.hasPendingConnections(), 60'000);
        printer.nextPendingConnection()->write("FIRST LINE\nSECOND LINE\n");
        QTRY_VERIFY_WITH_TIMEOUT(desk.window->station().first<Paper>()->inkedLines() > 0, 60'000);
        QVERIFY(desk.question("Close &Window").contains("will not send it again"));
        QVERIFY(desk.window->isVisible());
    }
};

QTEST_MAIN(QuestionsTest)
#include "questions_test.moc"
