#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QScrollBar>
#include <QTableView>
#include <QTest>

#include "core/catalogue/catalogue.h"
#include "core/connection/session.h"
#include "ui/monitor/monitor_view.h"

using namespace multidrop;

namespace {

constexpr int patience = 30'000;

QTableView& tableOf(const QWidget& view, const QString& name) {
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
