#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QScrollBar>
#include <QTabBar>
#include <QTableView>
#include <QTest>

#include "core/catalogue/catalogue.h"
#include "core/connection/operations.h"
#include "core/connection/session.h"
#include "core/media/paper.h"
#include "ui/monitor/monitor_view.h"

using namespace multidrop;

namespace {

constexpr int patience = 30'000;

QTableView& tableOf(const QWidget& view, const char* name) {
    for (QTableView* one : view.findChildren<QTableView*>()) {
        if (one->accessibleName() == name) return *one;
    }
    throw std::logic_error("no such table");
}

struct Bench {
    explicit Bench(std::string_view model = "ibm2265", std::string_view line = "test")
        : session(findModel(model), {.line = LineAddress::parse(line),
                                     .settings = {{"pace", "fast"}},
                                     .window = true,
                                     .simulated = true}) {
        view.resize(900, 300);
        view.show();
    }

    // Rows that all differ, so that none is folded.
    void note(int count, std::size_t padding = 0) {
        for (; count > 0; --count) {
            session.line().tap().event(
                Traffic::What::Note, Direction::FromHost,
                "note " + std::to_string(++notes) + std::string(padding, '.'));
        }
    }
    int rows() const { return table.model()->rowCount(); }
    // Runs the line until the monitor lists so many rows.
    bool reaches(int count) {
        session.sleep(5s);
        return QTest::qWaitFor([&] { return rows() == count; }, patience);
    }
    QString paneText() const {
        const QAbstractItemModel& cells = *tableOf(view, "The chosen frame").model();
        QString text;
        for (int row = 0; row < cells.rowCount(); ++row) {
            for (int column = 0; column < cells.columnCount(); ++column) {
                text += cells.index(row, column).data().toString() + "|";
            }
        }
        return text;
    }
    bool showsLastRow() const {
        const QRect last = table.visualRect(table.model()->index(rows() - 1, 0));
        return table.viewport()->rect().contains(last.center());
    }

    Session session;
    TrafficLog log{session.line().tap()};
    MonitorView view{session, log};
    QTableView& table = tableOf(view, "Line traffic");
    QLineEdit& search = *view.findChild<QLineEdit*>();
    int notes = 0;
};

QAction& action(const QWidget& view, const QString& text) {
    for (QAction* one : view.findChildren<QAction*>()) {
        if (one->text() == text) return *one;
    }
    throw std::logic_error("no such action");
}

// How much is drawn on one rung just inside its left rail, and just inside its right one.
std::pair<int, int> inkByTheRails(QTableView& ladder, int row) {
    const QRect rung = ladder.visualRect(ladder.model()->index(row, TrafficModel::Meaning));
    const QImage image = ladder.viewport()->grab(rung).toImage();
    const auto ink = [&](int x) {
        int count = 0;
        for (int y = 0; y < image.height(); ++y)
            count += image.pixel(x, y) != image.pixel(2, 0) ? 1 : 0;
        return count;
    };
    return {ink(17), ink(image.width() - 18)};
}

}  // namespace

class MonitorTest : public QObject {
    Q_OBJECT

private slots:
    void aFloodLeavesOnlyTheLatestRows() {
        Bench bench;
        bench.note(1);
        QTRY_COMPARE_WITH_TIMEOUT(bench.rows(), 1, patience);
        const std::weak_ptr<const Traffic> first = bench.log.rows().front();
        action(bench.view, "Pause").trigger();
        // 40 MB, of which the page promises 16.
        bench.note(4000, 10'000);
        QVERIFY(bench.log.rows().size() > 1500 && bench.log.rows().size() < 1680);
        QCOMPARE(bench.rows(), 1);
        action(bench.view, "Pause").trigger();
        QVERIFY(first.expired());
        QCOMPARE(bench.rows(), std::ssize(bench.log.rows()));
        const QModelIndex last =
            bench.table.model()->index(bench.rows() - 1, TrafficModel::Meaning);
        QVERIFY(last.data().toString().startsWith("note 4001."));
    }

    void followsTheEndUntilScrolledAway() {
        Bench bench;
        bench.note(100);
        QTRY_VERIFY_WITH_TIMEOUT(bench.rows() == 100 && bench.showsLastRow(), patience);
        bench.search.setText("note 77");
        QTRY_COMPARE_WITH_TIMEOUT(bench.table.verticalScrollBar()->maximum(), 0, patience);
        bench.search.clear();
        bench.view.resize(900, 200);
        bench.note(20);
        QTRY_VERIFY_WITH_TIMEOUT(bench.rows() == 120 && bench.showsLastRow(), patience);

        QScrollBar& bar = *bench.table.verticalScrollBar();
        const int end = bar.maximum();
        bar.setValue(0);
        bench.note(20);
        QTRY_VERIFY_WITH_TIMEOUT(bar.maximum() > end, patience);
        QCOMPARE(bar.value(), 0);
    }

    void countsAndCopiesWhatASearchFinds() {
        Bench bench;
        bench.note(12);
        QTRY_COMPARE_WITH_TIMEOUT(bench.rows(), 12, patience);
        bench.search.setText("NOTE 1");
        const QLabel& counts = *bench.view.findChild<QLabel*>();
        QCOMPARE(counts.text(), "4 of 12 rows; characters: 0 sent, 0 received");
        QVERIFY(counts.isVisible() && counts.width() > 200);
        bench.table.selectRow(1);
        action(bench.view, "Copy").trigger();
        QCOMPARE(QApplication::clipboard()->text(), "    0.000  line       note 10\n");
    }

    void eachStepIsChosenAndTakenApart() {
        Bench bench("cdc732", "demo");
        Session& session = bench.session;
        session.connectAndWait();
        QTRY_VERIFY_WITH_TIMEOUT(action(bench.view, "Hold").isEnabled(), patience);
        action(bench.view, "Hold").trigger();
        action(bench.view, "Spoil the Next Block").trigger();
        operations::act(session, session.station(), *session.station().action("send"));
        QVERIFY(bench.reaches(1));
        QCOMPARE(session.line().status(), "connected to the built-in host, and held");
        const QLabel& status = *bench.view.findChild<QLabel*>();
        QTRY_VERIFY_WITH_TIMEOUT(
            status.text().startsWith("The line is held; the next block will be spoilt"), patience);

        action(bench.view, "Step").trigger();
        QVERIFY(bench.reaches(2));
        QVERIFY(bench.paneText().contains("2D|ENQ|Enquiry [3.2.2.1]|"));
        action(bench.view, "Step").trigger();
        QVERIFY(bench.reaches(3));
        action(bench.view, "Step").trigger();
        QVERIFY(bench.reaches(5));
        QVERIFY(bench.table.selectionModel()->isRowSelected(4));
        QTabBar& tabs = *bench.view.findChild<QTabBar*>();
        QCOMPARE(tabs.tabText(1), "Checks: failed");
        tabs.setCurrentIndex(1);
        // The deck's first slash, 61, has lost a bit. The CRC of 60 alone is 2800.
        QVERIFY(bench.paneText().contains("60|-|0000, 60 → 2800|"));
        bench.table.selectRow(2);
        QCOMPARE(tabs.tabText(1), "Checks");

        action(bench.view, "Hold").trigger();
        QCOMPARE(session.line().status(), "connected to the built-in host");
        session.sleep(60s);
        QVERIFY(session.station().first<Paper>()->contains("END JOB"));
    }

    void onlyTheBuiltInHostCanBeHeld() {
        Bench bench;
        bench.session.connectAndWait();
        QVERIFY(bench.reaches(1));
        QVERIFY(!action(bench.view, "Hold").isEnabled() && !action(bench.view, "Step").isEnabled());
    }

    void theLadderPointsEachFrameAtItsReceiver() {
        Bench bench;
        bench.view.resize(100 * bench.view.fontMetrics().height(), 300);
        Tap& tap = bench.session.line().tap();
        tap.characters(Direction::FromHost, *fromHex("01 20 30 40"));
        tap.characters(Direction::FromTerminal, *fromHex("06"));
        tap.lose(Direction::FromTerminal, 0x15);
        QVERIFY(bench.reaches(3));
        QTableView& ladder = tableOf(bench.view, "Ladder diagram");
        QVERIFY(ladder.isVisible() && bench.table.isVisible());
        const auto [tail, head] = inkByTheRails(ladder, 0);
        QVERIFY(tail > 0 && head > tail);
        QCOMPARE(inkByTheRails(ladder, 1).second, tail);
        QVERIFY(inkByTheRails(ladder, 1).first > tail);
        QCOMPARE(inkByTheRails(ladder, 2), std::pair(0, tail));
    }

    void aSmallMonitorShowsTheLadderInTheListsPlace() {
        Bench bench;
        bench.view.resize(30 * bench.view.fontMetrics().height(), 400);
        const QTableView& ladder = tableOf(bench.view, "Ladder diagram");
        QVERIFY(!ladder.isVisible());
        action(bench.view, "Ladder").trigger();
        QVERIFY(ladder.isVisible() && !bench.table.isVisible());
        QTRY_COMPARE_WITH_TIMEOUT(ladder.width(), bench.view.width(), patience);
    }

    void twoMonitorsAgreeOnFolding() {
        Bench bench;
        MonitorView other(bench.session, bench.log);
        other.show();
        QTRY_VERIFY_WITH_TIMEOUT(
            action(bench.view, "Fold Idle").isChecked() && action(other, "Fold Idle").isChecked(),
            patience);
        action(other, "Fold Idle").trigger();
        QTRY_VERIFY_WITH_TIMEOUT(!action(bench.view, "Fold Idle").isChecked(), patience);
        QVERIFY(!bench.log.foldsIdle());
    }
};

QTEST_MAIN(MonitorTest)
#include "monitor_test.moc"
