#include <QAction>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QMessageBox>
#include <QPlainTextEdit>
#include <QPointer>
#include <QPushButton>
#include <QStandardPaths>
#include <QTableView>
#include <QTemporaryDir>
#include <QTest>
#include <QTextBlock>
#include <algorithm>
#include <cmath>
#include <numbers>
#include "core/device/error.h"
#include "ui/source/source_view.h"

#include "core/device/panel.h"
#include "core/storage/files.h"
#include "tests/support/channel_rig.h"
#include "ui/table/table_view.h"
#include "ui/vector/vector_renderer.h"
#include "ui/vector/vector_view.h"

using namespace multidrop;

namespace {

Element line(GridPoint from, GridPoint to) {
    return {.kind = Element::Kind::Line, .from = from, .to = to};
}

QRgb lightAt(const VectorRenderer& renderer, int x, int y) {
    return renderer.image().pixel(renderer.corner() + QPoint(x, gridSize - 1 - y));
}

struct Weighed {
    double light = 0;
    QPointF centre;
    double farthest = 0;  // of any light from the line through the first two points
};

Weighed weigh(const BeamPlane& plane, QPointF from, QPointF to) {
    const QPointF along = (to - from) / std::hypot(to.x() - from.x(), to.y() - from.y());
    Weighed sum;
    for (int y = 0; y < plane.side(); ++y) {
        const std::uint8_t* row = plane.row(y);
        for (int x = 0, side = plane.side(); x < side; ++x) {
            if (row[x] == 0) continue;
            const QPointF pixel(x + 0.5, y + 0.5);
            sum.light += row[x];
            sum.centre += pixel * row[x];
            const QPointF off = pixel - from;
            sum.farthest =
                std::max(sum.farthest, std::abs(off.x() * along.y() - off.y() * along.x()));
        }
    }
    sum.centre /= sum.light;
    return sum;
}

// Presses the sheet's Save As, and picks a kind of file and types its name, or cancels if there is
// no name. Returns the complaint that follows, if any.
QString saveAs(const QDialog& sheet, int kind, const QString& name) {
    const QPointer<const QDialog> open(&sheet);
    QString complaint;
    QTimer user;
    user.callOnTimeout([&] {
        QWidget* modal = QApplication::activeModalWidget();
        if (auto* message = qobject_cast<QMessageBox*>(modal)) {
            complaint = message->text();
            message->accept();
        } else if (auto* files = qobject_cast<QFileDialog*>(modal)) {
            auto* kinds = files->findChild<QComboBox*>("fileTypeCombo");
            for (int i = 0; i < kind; ++i) QTest::keyClick(kinds, Qt::Key_Down);
            auto* typed = files->findChild<QLineEdit*>("fileNameEdit");
            typed->setText(name);
            QTest::keyClick(typed, name.isEmpty() ? Qt::Key_Escape : Qt::Key_Return);
        }
    });
    user.start(10ms);
    sheet.findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Save)->click();
    // The file is written in the background, and then the sheet closes or a message comes.
    const auto ended = [&] { return !open || !open->isVisible() || !complaint.isEmpty(); };
    if (!name.isEmpty() && !QTest::qWaitFor(ended, 60000)) return "the save did not end";
    return complaint;
}

QDialog* pressCopy(const ChannelRig& rig, const VectorView& view) {
    rig.station().first<Panel>()->operable("COPY")->operated(0);
    return view.findChild<QDialog*>();
}

constexpr std::string_view twoLines =
    "GSRT\nGEVM\nMOVE 100,100\nDRAW 900,100\nDRAW 900,900\nGTRU 0";

}  // namespace

class VectorTest : public QObject {
    Q_OBJECT

private slots:
    void theEditorMarksEveryMistakeAndFindsAStrokesLine() {
        const ChannelRig rig;
        ProgramSource& source = *rig.station().first<ProgramSource>();
        SourceView view(source);
        view.show();
        QVERIFY_THROWS_EXCEPTION(Error, rig.load("GSRT\nGEVN\nDRAW 900,0\nGTRU TOP\n"));
        auto* editor = view.findChild<QPlainTextEdit*>();
        const auto* mistakes = view.findChild<QListWidget*>();
        QCOMPARE(mistakes->count(), 2);
        QCOMPARE(mistakes->item(1)->text(), "Line 4: the label \"TOP\" is not defined");
        QCOMPARE(editor->extraSelections().size(), 2);

        editor->setPlainText("GSRT\nGEVM\nMOVE 0,9\nDRAW 900,9\nGTRU 0\n");
        QTRY_COMPARE(mistakes->count(), 0);
        QVERIFY(source.unsaved());
        source.run();
        rig.screen().movePen({GridPoint::at(400, 10), true});
        QCOMPARE(editor->textCursor().block().text(), "DRAW 900,9");
    }

    void initTestCase() { QStandardPaths::setTestModeEnabled(true); }

    void aLineIsInItsPlaceAndAsBrightAtEveryAngle() {
        const ChannelRig rig;
        for (const int size : {500, 1024, 1500, 2500}) {
            BeamPlane plane(rig.screen().lettering(), size);
            const auto pixel = [&](GridPoint point) {
                return QPointF(point.x + 0.5, gridSize - 0.5 - point.y) * size / gridSize +
                       QPointF(plane.margin(), plane.margin());
            };
            std::vector<double> densities;
            const int step = size > 1024 ? 65 : 15;
            for (int degrees = 0; degrees < 360; degrees += step) {
                const double angle = degrees * std::numbers::pi / 180;
                const auto from = GridPoint::at(512, 512);
                const auto to = GridPoint::at(512 + qRound(400 * std::cos(angle)),
                                              512 + qRound(400 * std::sin(angle)));
                plane.clear();
                plane.draw(std::array{line(from, to)});
                const Weighed light = weigh(plane, pixel(from), pixel(to));
                QVERIFY2((light.centre - (pixel(from) + pixel(to)) / 2).manhattanLength() < 1.2,
                         qPrintable(QString::number(degrees)));
                QVERIFY(light.farthest < 2 + size / 500.0);
                densities.push_back(light.light);
            }
            QVERIFY(std::ranges::max(densities) < 1.1 * std::ranges::min(densities));
        }
    }

    void theCornersOfTheGridFitAtEverySize() {
        const ChannelRig rig;
        std::vector<Element> elements;
        for (const int corner : {0, 1, 2, 3}) {
            const auto place = GridPoint::at(corner % 2 * 1023, corner / 2 * 1023);
            elements.push_back({Element::Kind::Character, true, 0, {}, place, U'W'});
            elements.push_back({Element::Kind::Cursor, true, 0, {}, place, U'\u0332'});
            elements.push_back(
                line(place, GridPoint::at(1023 - place.x, std::abs(place.y - 1022))));
        }
        for (const int size : {1, 37, 320, 640, 1024, 2048, 4000}) {
            BeamPlane plane(rig.screen().lettering(), size);
            plane.draw(elements);
            const int last = plane.side() - 1;
            for (int i = 0; i <= last; ++i) {
                QCOMPARE(
                    plane.row(0)[i] + plane.row(last)[i] + plane.row(i)[0] + plane.row(i)[last], 0);
            }
        }
    }

    void lightGlowsAndThenFadesToBlack() {
        ChannelRig rig;
        rig.load(twoLines);
        VectorRenderer renderer(rig.screen(), gridSize);
        renderer.render({.glow = false});
        QVERIFY(qBlue(lightAt(renderer, 500, 100)) > 200);
        QCOMPARE(lightAt(renderer, 500, 106), qRgb(0, 0, 0));
        renderer.render({.glow = true});
        QVERIFY(qBlue(lightAt(renderer, 500, 106)) > qBlue(lightAt(renderer, 500, 116)));
        QVERIFY(std::abs(qBlue(lightAt(renderer, 500, 106)) - qBlue(lightAt(renderer, 500, 94))) <
                16);
        QCOMPARE(lightAt(renderer, 500, 500), qRgb(0, 0, 0));

        rig.screen().darken();
        renderer.render({.fading = 0.2});
        const QRgb afterglow = lightAt(renderer, 500, 100);
        QVERIFY(qGreen(afterglow) > qBlue(afterglow));
        renderer.render({.fading = VectorRenderer::fullyFaded});
        QCOMPARE(lightAt(renderer, 500, 100), qRgb(0, 0, 0));
    }

    void aSlowFrameIsBrightestBehindTheBeam() {
        const ChannelRig rig;
        rig.screen().show(std::array{line({0, 100}, {900, 100}), line({0, 200}, {900, 200})}, 80ms);
        VectorRenderer renderer(rig.screen(), gridSize);
        renderer.render({.sweep = 0});
        QVERIFY(qRed(lightAt(renderer, 500, 200)) > qRed(lightAt(renderer, 500, 100)) + 10);
        renderer.render({.sweep = 0.5});
        QVERIFY(qRed(lightAt(renderer, 500, 100)) > qRed(lightAt(renderer, 500, 200)) + 10);
    }

    void thePenHitsTheLightUnderTheMouseAtAnySize() {
        ChannelRig rig;
        VectorView view(rig.screen());
        view.show();
        for (const QSize size : {QSize(400, 400), QSize(901, 640), QSize(555, 777)}) {
            rig.load(twoLines);
            view.resize(size);
            const QImage shown = view.grab().toImage();
            const int y = shown.height() / 2;
            int brightest = shown.width() / 2;
            for (int x = brightest; x < view.pictureRect().right() * view.devicePixelRatioF();
                 ++x) {
                if (qBlue(shown.pixel(x, y)) > qBlue(shown.pixel(brightest, y))) brightest = x;
            }
            QTest::mouseClick(&view, Qt::LeftButton, {},
                              QPoint(brightest, y) / view.devicePixelRatioF());
            QVERIFY(std::abs(rig.screen().pen().place->x - 900) <= 3);
            rig.clock.advance(50ms);
            rig.terminal->receive(*fromHex("01 00 04 00 00 04"));
            QCOMPARE(toHex(rig.line.takeSent()), "03 00 82 00 00 00 02 00 0C 00 00 04 00 80 00 0C");
        }
    }

    void saveAsWritesTheKindThatIsPickedOrTyped() {
        const ChannelRig rig;
        rig.load(twoLines);
        VectorView view(rig.screen());
        view.show();
        const QTemporaryDir folder;
        struct Case {
            int kind;
            QString typed;
            QString saved;
            std::string_view holds;
        };
        for (const Case& each : {Case{0, "a", "a.pdf", "%PDF-"}, Case{1, "b", "b.png", "\x89PNG"},
                                 Case{2, "c", "c.svg", "M100.5,923.5 L900.5,923.5 L900.5,123.5"},
                                 Case{0, "d é.PNG", "d é.PNG", "\x89PNG"}}) {
            const QPointer sheet = pressCopy(rig, view);
            QVERIFY(sheet);
            QCOMPARE(saveAs(*sheet, each.kind, folder.filePath(each.typed)), "");
            QVERIFY(readFile(folder.filePath(each.saved).toStdString()).find(each.holds) !=
                    std::string::npos);
            QTRY_VERIFY_WITH_TIMEOUT(sheet.isNull(), 60000);
        }
        QCOMPARE(QImage(folder.filePath("b.png")).size(), QSize(1700, 2200));
    }

    void theSheetOutlastsACancelledOrRefusedSaveAs() {
        const ChannelRig rig;
        rig.load(twoLines);
        VectorView view(rig.screen());
        view.show();
        const QTemporaryDir folder;
        const QDialog& sheet = *pressCopy(rig, view);
        // The sheet is of the picture that was there.
        rig.load("GSRT\nGTRU 0");

        QCOMPARE(saveAs(sheet, 0, ""), "");
        QVERIFY(saveAs(sheet, 0, folder.filePath("a.gif"))
                    .endsWith("a.gif: a copy is saved as .png, .svg or .pdf"));
        QVERIFY(sheet.isVisible());
        QVERIFY(QDir(folder.path()).isEmpty());
        QCOMPARE(saveAs(sheet, 0, folder.filePath("a.svg")), "");
        QVERIFY(readFile(folder.filePath("a.svg").toStdString()).find("L900.5,123.5") !=
                std::string::npos);
    }

    void theTableSelectsAndSteps() {
        const ChannelRig rig;
        rig.load(twoLines);
        Table& table = *rig.station().first<Table>();
        TableView view(table);
        view.show();
        auto* grid = view.findChild<QTableView*>();
        QCOMPARE(grid->model()->index(3, 2).data().toString(), "DRAW  900,100");
        grid->selectRow(3);
        QCOMPARE(rig.screen().highlight(), (VectorScreen::AddressRange{8, 12}));
        rig.screen().pick(GridPoint::at(900, 500));
        QTRY_COMPARE(grid->currentIndex().row(), 4);
        for (QAction* action : view.findChildren<QAction*>()) {
            if (action->text() == "Step") action->trigger();
        }
        QCOMPARE(table.currentRow(), 1U);
    }
};

QTEST_MAIN(VectorTest)
#include "vector_test.moc"
