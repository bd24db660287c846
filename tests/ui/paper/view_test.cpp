#include <QClipboard>
#include <QFontDatabase>
#include <QLabel>
#include <QMenu>
#include <QPrintDialog>
#include <QPrinter>
#include <QProgressDialog>
#include <QScrollBar>
#include <QTemporaryDir>
#include <QTest>

#include "core/storage/files.h"
#include "tests/support/dialogs.h"
#include "ui/paper/paper_canvas.h"
#include "ui/paper/paper_view.h"

using namespace multidrop;
using namespace multidrop::test;

namespace {

constexpr int patience = 60'000;

struct Desk {
    Desk() {
        view.resize(900, 400);
        view.show();
    }

    void print(int first, int last) {
        for (int line = first; line <= last; ++line) {
            paper.print("LINE " + std::to_string(line));
            paper.space();
        }
        view.grab();
    }

    bool shows(std::size_t line) const {
        return canvas.placeAt({0, 0}).line < line &&
               line <= canvas.placeAt(canvas.viewport()->rect().bottomLeft()).line + 1;
    }

    bool says(const QString& text) const {
        return std::ranges::any_of(view.findChildren<QLabel*>(),
                                   [&](const QLabel* label) { return label->text() == text; });
    }

    QPoint pointOf(PaperPlace place) const {
        for (QPoint point; point.y() < canvas.height(); point.ry() += 2) {
            for (point.rx() = 0; point.x() < 300; ++point.rx()) {
                if (canvas.placeAt(point) == place) return point;
            }
        }
        return {};
    }

    void openSaveMenu() const { emit view.findChild<QMenu*>()->aboutToShow(); }

    Paper paper{"Printer"};
    PaperView view{paper};
    PaperCanvas& canvas = dynamic_cast<PaperCanvas&>(*view.findChild<QAbstractScrollArea*>());
};

int inkIn(const QImage& image) {
    int dark = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) dark += qGray(image.pixel(x, y)) < 45 ? 1 : 0;
    }
    return dark;
}

}  // namespace

class PaperViewTest : public QObject {
    Q_OBJECT

private slots:
    // First, since a font stays once it is loaded.
    void emptyPaperLoadsNoFont() {
        Paper paper("Printer");
        PaperView view(paper);
        view.grab();
        QVERIFY(QFontDatabase::applicationFontFamilies(0).empty());
    }

    void followsThePrinterUnlessScrolledBack() {
        Desk desk;
        desk.print(1, 500);
        QVERIFY(desk.shows(500));
        QTest::keyClick(&desk.canvas, Qt::Key_Home);
        desk.print(501, 600);
        QVERIFY(desk.shows(1));
        QVERIFY(desk.says("Page 1 of 10"));
        desk.canvas.verticalScrollBar()->setValue(desk.canvas.verticalScrollBar()->maximum());
        desk.print(601, 661);
        desk.paper.eject();
        desk.view.grab();
        QVERIFY(desk.shows(661));
        desk.view.resize(1400, 300);
        desk.view.grab();
        QVERIFY(desk.shows(661) && desk.says("Page 10 of 11"));
    }

    void fitsItsWidthUntilZoomed() {
        Desk desk;
        desk.print(1, 5);
        QCOMPARE(desk.canvas.horizontalScrollBar()->maximum(), 0);
        choose(desk.view, "+");
        QVERIFY(desk.canvas.horizontalScrollBar()->maximum() > 0);
        choose(desk.view, "Fit");
        QCOMPARE(desk.canvas.horizontalScrollBar()->maximum(), 0);
    }

    void anOverprintAddsInk() {
        Desk desk;
        desk.paper.print("OOOOOOOOOO");
        const int once = inkIn(desk.canvas.viewport()->grab().toImage());
        desk.paper.print("XXXXXXXXXX");
        QVERIFY(once > 0);
        QVERIFY(inkIn(desk.canvas.viewport()->grab().toImage()) > once);
    }

    void aJobsTabHidesNoPrint() {
        Desk marked;
        Desk unmarked;
        for (int job = 0; job < 2; ++job) {
            for (Desk* desk : {&marked, &unmarked}) {
                desk->paper.print(std::string(132, 'H'));
                desk->paper.space();
            }
            marked.paper.endJob("A JOB WITH A LONG NAME");
            QCOMPARE(inkIn(marked.canvas.viewport()->grab().toImage()),
                     inkIn(unmarked.canvas.viewport()->grab().toImage()));
        }
    }

    void selectsAndCopies() {
        Desk desk;
        desk.print(1, 12);
        QWidget* sheet = desk.canvas.viewport();
        QTest::mousePress(sheet, Qt::LeftButton, {}, desk.pointOf({1, 2}));
        QTest::mouseRelease(sheet, Qt::LeftButton, {}, desk.pointOf({3, 4}));
        QTest::keyClick(&desk.canvas, Qt::Key_C, Qt::ControlModifier);
        QCOMPARE(QGuiApplication::clipboard()->text(), "NE 2\nLINE 3\nLINE");
        QTest::mouseDClick(sheet, Qt::LeftButton, {}, desk.pointOf({10, 6}));
        choose(desk.view, "Copy");
        QCOMPARE(QGuiApplication::clipboard()->text(), "11");
        QTest::keyClick(&desk.canvas, Qt::Key_A, Qt::ControlModifier);
        choose(desk.view, "Copy");
        QCOMPARE(QGuiApplication::clipboard()->text().toStdString(), desk.paper.text());
    }

    void findsRoundThePaperBothWays() {
        Desk desk;
        desk.print(1, 20'000);
        choose(desk.view, "Find");
        auto* field = desk.view.findChild<QLineEdit*>();
        field->setText("ne 1234");
        QTRY_VERIFY_WITH_TIMEOUT(desk.canvas.selection() == (PaperSpan{{1233, 2}, {1233, 9}}),
                                 patience);
        QVERIFY(desk.shows(1234));
        QTest::keyClick(field, Qt::Key_Return);
        QTRY_COMPARE_WITH_TIMEOUT(desk.canvas.selection().first.line, 12'339U, patience);
        QTest::keyClick(field, Qt::Key_Return, Qt::ShiftModifier);
        QTRY_COMPARE_WITH_TIMEOUT(desk.canvas.selection().first.line, 1233U, patience);
        QTest::keyClick(field, Qt::Key_Return, Qt::ShiftModifier);
        QTRY_COMPARE_WITH_TIMEOUT(desk.canvas.selection().first.line, 12'348U, patience);
        field->setText("absent");
        QTRY_VERIFY_WITH_TIMEOUT(desk.says("Not found"), patience);
    }

    void savesOneJobOrAll() {
        const QTemporaryDir folder;
        Desk desk;
        desk.print(1, 2);
        desk.paper.endJob("ONE");
        desk.print(3, 4);
        desk.paper.endJob("A&B");
        desk.openSaveMenu();
        choose(desk.view, "Save A&&B…", saveAs(folder.filePath("job.txt")));
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(folder.filePath("job.txt")), patience);
        QCOMPARE(readFile(folder.filePath("job.txt").toStdString()), "LINE 3\nLINE 4\n");
        QVERIFY(desk.paper.unsaved());
        choose(desk.view, "Save All…", saveAs(folder.filePath("all")));
        QTRY_VERIFY_WITH_TIMEOUT(!desk.paper.unsaved(), patience);
        const std::string pdf = readFile(folder.filePath("all.pdf").toStdString());
        QVERIFY(pdf.starts_with("%PDF") && pdf.find("/ToUnicode") != std::string::npos);
    }

    void printsThroughTheSystemDialog() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("printed.pdf");
        Desk desk;
        desk.print(1, 70);
        choose(desk.view, "Print…", [&](QDialog& dialog) {
            dynamic_cast<QPrintDialog&>(dialog).printer()->setOutputFileName(path);
            dialog.QDialog::accept();
        });
        QTRY_VERIFY_WITH_TIMEOUT(desk.view.findChild<QProgressDialog*>() == nullptr, patience);
        QVERIFY(readFile(path.toStdString()).find("/Count 2\n") != std::string::npos);
    }

    void asksBeforeTearingOffWhatIsUnsaved() {
        Desk desk;
        desk.print(1, 300);
        choose(desk.view, "Select All");
        choose(desk.view, "Tear Off", [](QDialog& dialog) { click(dialog, "Cancel"); });
        QCOMPARE(desk.paper.printout().size(), 300U);
        choose(desk.view, "Tear Off", [](QDialog& dialog) { click(dialog, "Tear Off"); });
        desk.print(1, 1);
        QCOMPARE(desk.paper.text(), "LINE 1\n");
        QVERIFY(desk.shows(1) && desk.canvas.selection().empty());
    }
};

QTEST_MAIN(PaperViewTest)
#include "view_test.moc"
