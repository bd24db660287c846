#include "ui/crt/text_view.h"

#include <QAccessible>
#include <QBuffer>
#include <QPainter>
#include <QProcess>
#include <QScreen>
#include <QSvgRenderer>
#include <QTest>
#include <QXmlStreamReader>
#include <random>
#include <set>

#include "ui/crt/letter_set.h"
#include "ui/crt/text_raster.h"

using namespace multidrop;

namespace {

constexpr int patience = 60'000;
constexpr Colour green{0x50FF70};
constexpr std::array sets{Tube::Letters::Strokes, Tube::Letters::ShapedBeam, Tube::Letters::Dots};

TextScreen screenOf(Tube::Letters letters = Tube::Letters::Dots, Duration persistence = 0ms) {
    return {"Screen", {9, 6, {green, green, persistence}, letters}, 25, 80};
}

QRect litPart(const QImage& image, const QRect& within, int threshold = 128) {
    QRect lit;
    for (int y = within.top(); y <= within.bottom(); ++y) {
        for (int x = within.left(); x <= within.right(); ++x) {
            if (qGreen(image.pixel(x, y)) > threshold) lit |= QRect(x, y, 1, 1);
        }
    }
    return lit;
}

// What is on the display, with no fresh repaint.
QImage displayed(QWidget& window) {
    return window.screen()->grabWindow(window.winId()).toImage();
}

bool alike(const QImage& one, const QImage& other) {
    // Stretching the glow rounds a little differently from one clip to another.
    constexpr int tolerance = 3;
    for (int y = 0; y < one.height(); ++y) {
        for (int x = 0; x < one.width(); ++x) {
            if (qAbs(qGreen(one.pixel(x, y)) - qGreen(other.pixel(x, y))) > tolerance) return false;
        }
    }
    return one.size() == other.size();
}

class Watcher : public QObject {
public:
    int paints = 0;
    QRect painted;

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() != QEvent::Paint) return false;
        ++paints;
        painted |= static_cast<QPaintEvent*>(event)->rect();
        return false;
    }
};

bool timerRuns(const TextView& view) {
    return view.findChild<QTimer*>()->isActive();
}

void showAt(QWidget& view, QSize size) {
    view.resize(size);
    view.show();
    QVERIFY(QTest::qWaitForWindowExposed(&view, patience));
    QCoreApplication::processEvents();
}

void drag(TextView& view, Position from, Position to, Qt::KeyboardModifiers modifiers = {}) {
    const QPoint end = view.characterRect(to).center();
    QTest::mousePress(&view, Qt::LeftButton, modifiers, view.characterRect(from).center());
    QMouseEvent move(QEvent::MouseMove, end, view.mapToGlobal(end), {}, Qt::LeftButton, modifiers);
    QCoreApplication::sendEvent(&view, &move);
    QTest::mouseRelease(&view, Qt::LeftButton, modifiers, end);
}

// The first cell of a screen, at a size.
QImage cellImage(const TextScreen& screen, QSize cell, bool flashOn = true) {
    TextRaster raster(screen, {{}, cell, 1, 1}, false);
    raster.refresh(flashOn, true);
    QImage image(cell, QImage::Format_RGB32);
    image.fill(Qt::black);
    QPainter painter(&image);
    painter.setCompositionMode(QPainter::CompositionMode_Plus);
    raster.paint(painter);
    return image;
}

QByteArray bytesOf(const QImage& image) {
    return {reinterpret_cast<const char*>(image.constBits()), image.sizeInBytes()};
}

}  // namespace

class TextViewTest : public QObject {
    Q_OBJECT

private slots:
    void tablesHoldAsciiLatin1AndTheTerminalsSigns() {
        std::u32string wanted = U"►■▲≠↑↓←→↵█□▼◆ƒ";
        for (char32_t c = U'!'; c <= U'~'; ++c) wanted += c;
        for (char32_t c = U'¡'; c <= U'ÿ'; ++c) wanted += c;
        for (const Tube::Letters set : sets) {
            for (const char32_t c : wanted) QVERIFY2(isDrawn(set, c), QByteArray::number(c, 16));
            QVERIFY(!isDrawn(set, U'Ж'));
        }
    }

    void noTwoCharactersLookAlikeEvenWhenSmall() {
        std::u32string characters = U"¢¬£ÄÖÜäöüéèà►■▲≠↑▒Жλ\u0007";
        for (char32_t c = U' '; c <= U'~'; ++c) characters += c;
        for (const Tube::Letters set : sets) {
            for (const QSize cell : {QSize(7, 15), QSize(16, 35)}) {
                TextScreen screen = screenOf(set);
                screen.setCursor({.visible = false});
                std::set<QByteArray> seen;
                for (const char32_t c : characters) {
                    screen.put({}, {c});
                    QVERIFY2(seen.insert(bytesOf(cellImage(screen, cell))).second,
                             QByteArray::number(c, 16));
                }
            }
        }
    }

    void everyAttributeMarkAndCursorShows() {
        using Baseline = Attributes::Baseline;
        TextScreen screen = screenOf();
        const QSize size(8, 17);
        std::set<QByteArray> seen;
        screen.setCursor({.visible = false});
        for (const Cell& cell :
             {Cell{U'x'}, Cell{U'x', {.reverse = true}}, Cell{U'x', {.underscore = true}},
              Cell{U'x', {.bright = true}}, Cell{U'x', {.baseline = Baseline::Superscript}},
              Cell{U'x', {.baseline = Baseline::Subscript}}, Cell{U'x', {}, U'/'},
              Cell{U'x', {}, 0, U'#'}}) {
            screen.put({}, cell);
            QVERIFY(seen.insert(bytesOf(cellImage(screen, size))).second);
        }
        const QImage markOff = cellImage(screen, size, false);
        screen.put({}, {U'x', {.flashing = true}});
        QCOMPARE(cellImage(screen, size), markOff);
        QVERIFY(litPart(cellImage(screen, size, false), {{}, size}).isEmpty());

        using Shape = Cursor::Shape;
        for (const Shape shape : {Shape::Underscore, Shape::Block, Shape::Box, Shape::Tick}) {
            screen.setCursor({.shape = shape});
            QVERIFY(seen.insert(bytesOf(cellImage(screen, size))).second);
        }
        screen.setBlanked(true);
        QVERIFY(litPart(cellImage(screen, size), {{}, size}, 0).isEmpty());
    }

    void brightnessDimsThePicture() {
        TextScreen screen = screenOf();
        screen.put({}, {U' ', {.reverse = true}});
        int last = -1;
        for (const double brightness : {0.0, 0.3, Screen::normalBrightness, 1.0}) {
            screen.setBrightness(brightness);
            const int light = qGreen(cellImage(screen, {8, 16}).pixel(4, 2));
            QVERIFY(brightness == 0 ? light == 0 : light > last);
            last = light;
        }
    }

    void thePictureKeepsItsProportions() {
        TextScreen screen = screenOf();
        TextView view(screen);
        for (const QSize size : {QSize(1200, 400), QSize(500, 900)}) {
            view.resize(size);
            const QRectF picture = view.pictureRect();
            QVERIFY(qAbs(picture.width() / picture.height() - 1.5) < 0.02);
            QVERIFY(picture.width() > 0.85 * size.width() ||
                    picture.height() > 0.85 * size.height());
        }
        view.resize(600, 420);
        QCOMPARE(view.characterRect({}).width(), 7);
    }

    void aTubeTooSmallToReadStillShowsLight() {
        for (const Tube::Letters set : sets) {
            TextScreen screen = screenOf(set, 100ms);
            screen.write({12, 30}, U"ÅÉ▒│■ quick jig", {.reverse = true});
            TextView view(screen);
            for (const int side : {1, 9, 100, 250}) {
                view.resize(side, side);
                const QImage image = view.grab().toImage();
                QVERIFY(side < 100 || !litPart(image, view.pictureRect().toRect()).isEmpty());
            }
        }
    }

    void cornersShowAndThePointerHitsItsCell() {
        TextScreen screen = screenOf();
        screen.setCursor({.visible = false});
        const std::array<Position, 4> corners{{{0, 0}, {0, 79}, {24, 0}, {24, 79}}};
        for (const Position corner : corners) screen.put(corner, {U'H'});
        screen.write({20, 70}, U"ONE TWO");
        QWidget window;
        TextView view(screen, &window);
        view.setEffects(false);
        showAt(window, {790, 590});
        for (const QSize size : {QSize(601, 423), QSize(777, 580)}) {
            view.setGeometry({QPoint(3, 5), size});
            const QImage image = window.grab().toImage();
            const double scale = view.devicePixelRatioF();
            std::set<QByteArray> shapes;
            for (const Position corner : corners) {
                const QRectF cell = view.characterRect(corner).translated(view.pos());
                const QRect pixels = QRectF(cell.topLeft() * scale, cell.size() * scale).toRect();
                const QRect lit = litPart(image, pixels.adjusted(-2, -2, 2, 2), 200);
                QVERIFY(lit.height() > pixels.height() / 2 && pixels.contains(lit.center()));
                // A resampled letter would differ from corner to corner, and have no full stems.
                shapes.insert(QByteArray::number(lit.width()) + 'x' +
                              QByteArray::number(lit.height()));
            }
            QCOMPARE(shapes.size(), 1U);
            drag(view, {20, 74}, {20, 76});
            QCOMPARE(view.selectedText(), "TWO");
            QTest::mouseClick(&view, Qt::LeftButton);
        }
    }

    void partialRepaintsAddUpToTheWholePicture() {
        TextScreen screen = screenOf(Tube::Letters::Strokes, 60ms);
        QWidget window;
        TextView view(screen, &window);
        view.setGeometry(3, 5, 621, 431);
        showAt(window, {630, 440});
        std::mt19937 random(2265);
        const auto below = [&](unsigned limit) { return static_cast<int>(random() % limit); };
        for (int round = 0; round < 12; ++round) {
            screen.write({below(25), below(80)}, U"Quick jig 42", {.reverse = below(2) == 0});
            if (round % 3 == 2) screen.setRow(below(25), {});
            if (round == 5) screen.clear();
            screen.setCursor({{below(25), below(80)}, Cursor::Shape::Block});
            QTRY_VERIFY_WITH_TIMEOUT(!timerRuns(view), patience);
            QCoreApplication::processEvents();
        }
        const QImage patched = displayed(window);
        view.hide();
        view.show();
        window.repaint();
        QVERIFY(!litPart(patched, QRect(40, 40, 500, 350)).isEmpty());
        QVERIFY(alike(patched, displayed(window)));
    }

    void theSameHoldsAtOtherScales() {
        for (const char* scale : {"1.25", "2"}) {
            QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
            environment.insert("QT_SCALE_FACTOR", scale);
            QProcess again;
            again.setProcessEnvironment(environment);
            again.start(
                QCoreApplication::applicationFilePath(),
                {"cornersShowAndThePointerHitsItsCell", "partialRepaintsAddUpToTheWholePicture"});
            QVERIFY(again.waitForFinished(2 * patience));
            QVERIFY2(again.exitStatus() == QProcess::NormalExit && again.exitCode() == 0,
                     scale + again.readAll());
        }
    }

    void erasedTextFadesToNothing() {
        TextScreen screen = screenOf(Tube::Letters::Strokes, 150ms);
        screen.setCursor({.visible = false});
        for (const bool effects : {true, false}) {
            screen.put({}, {U'H'});
            TextRaster raster(screen, {{}, {16, 32}, 1, 1}, effects);
            raster.refresh(true, true);
            screen.clear();
            raster.refresh(true, true);
            QCOMPARE(raster.fading(), effects);
            raster.fade(50ms);
            QCOMPARE(raster.fading(), effects);
            raster.fade(250ms);
            QVERIFY(!raster.fading());
        }
    }

    // SD 1110, 4.1.
    void onlyRowsPastTheNormalOnesFlicker() {
        TextScreen screen("Screen", screenOf(Tube::Letters::ShapedBeam, 1ms).tube(), 1, 1, 1);
        const TextGrid grid{{}, {16, 32}, 2, 1};
        const auto picture = [&](TextRaster& raster, bool bright) {
            QImage image(grid.rect().size(), QImage::Format_RGB32);
            image.fill(Qt::black);
            raster.refresh(true, true);
            raster.flicker(bright);
            QPainter painter(&image);
            painter.setCompositionMode(QPainter::CompositionMode_Plus);
            raster.paint(painter);
            painter.end();
            return std::pair(image.copy(grid.rect({0, 0})), image.copy(grid.rect({1, 0})));
        };
        for (const bool effects : {true, false}) {
            TextRaster raster(screen, grid, effects);
            screen.clear();
            screen.put({0, 0}, {U'H'});
            raster.refresh(true, true);
            QVERIFY(!raster.flickers());
            QCOMPARE(screen.textRows().size(), 1U);
            screen.put({1, 0}, {U'H'});
            const auto bright = picture(raster, true);
            const auto dim = picture(raster, false);
            QCOMPARE(bright.first, dim.first);
            QCOMPARE(bright.second != dim.second, effects);
        }
    }

    void anIdleTubeRepaintsOnlyItsCursor() {
        TextScreen screen = screenOf(Tube::Letters::Dots, 100ms);
        screen.write({3, 0}, U"READY");
        screen.setCursor({{12, 40}});
        TextView view(screen);
        showAt(view, {700, 500});
        QTRY_VERIFY_WITH_TIMEOUT(!timerRuns(view), patience);

        Watcher watcher;
        view.installEventFilter(&watcher);
        screen.setCursor({.position = {12, 40}, .blink = Cursor::Blink::Flicker});
        QTRY_VERIFY_WITH_TIMEOUT(watcher.paints >= 4, patience);
        QVERIFY(view.characterRect({12, 40}).adjusted(-30, -30, 30, 30).contains(watcher.painted));
        view.hide();
        QVERIFY(!timerRuns(view));
    }

    void aFloodIsDrawnOnce() {
        TextScreen screen = screenOf();
        TextView view(screen);
        showAt(view, {700, 500});
        Watcher watcher;
        view.installEventFilter(&watcher);
        for (int i = 0; i < 20'000; ++i) screen.put({i % 25, i % 79}, {U'A' + i % 26U});
        QCOMPARE(watcher.paints, 0);
        QTRY_VERIFY_WITH_TIMEOUT(watcher.paints > 0 && !timerRuns(view), patience);
        QCOMPARE(watcher.paints, 1);
    }

    void selectsRunsBlocksAndWords() {
        TextScreen screen = screenOf();
        screen.write({0, 0}, U"ALPHA BRAVO");
        screen.write({1, 0}, U"¢HARLIE DELTA");
        TextView view(screen);
        showAt(view, {700, 500});
        QCOMPARE(view.selectedText(), "ALPHA BRAVO\n¢HARLIE DELTA");
        drag(view, {1, 2}, {0, 6});
        QCOMPARE(view.selectedText(), "BRAVO\n¢HA");
        drag(view, {0, 1}, {1, 3}, Qt::ControlModifier);
        QCOMPARE(view.selectedText(), "LPH\nHAR");
        QTest::mouseDClick(&view, Qt::LeftButton, {}, view.characterRect({1, 10}).center());
        QCOMPARE(view.selectedText(), "DELTA");

        screen.write({1, 8}, U"ECHO ");
        QTRY_COMPARE_WITH_TIMEOUT(view.selectedText(), "ALPHA BRAVO\n¢HARLIE ECHO", patience);
    }

    void aScreenshotNeedsNoWindow() {
        TextScreen screen = screenOf();
        screen.setCursor({.visible = false});
        TextView view(screen);
        const QImage empty = view.picture();
        QVERIFY(litPart(empty, empty.rect().adjusted(40, 40, -40, -40)).isEmpty());
        screen.put({24, 79}, {U'H'});
        view.resize(50, 50);
        const QImage image = view.picture();
        QCOMPARE(image.size(), empty.size());
        const QPoint letter = litPart(image, image.rect().adjusted(40, 40, -40, -40)).center();
        QVERIFY(letter.x() > image.width() * 0.9 && letter.y() > image.height() * 0.85);
    }

    void svgKeepsTextAsText() {
        TextScreen screen = screenOf();
        screen.write({0, 0}, U"</text><script>&amp;\u0001");
        QBuffer file;
        file.open(QIODevice::WriteOnly);
        TextView(screen).writeSvg(file);
        QVERIFY(QSvgRenderer(file.data()).isValid());
        QStringList texts;
        for (QXmlStreamReader xml(file.data()); !xml.atEnd();) {
            if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"text") {
                texts += xml.readElementText();
            }
            QVERIFY(!xml.hasError());
        }
        QCOMPARE(texts, QStringList{"</text><script>&amp;\uFFFD"});
    }

    void aScreenReaderGetsTheText() {
        TextScreen screen = screenOf();
        screen.write({0, 0}, U"ONE");
        screen.write({1, 0}, U"TWO");
        screen.setCursor({{1, 2}});
        TextView view(screen);
        view.resize(700, 500);
        QAccessibleInterface* reader = QAccessible::queryAccessibleInterface(&view);
        QCOMPARE(reader->text(QAccessible::Name), "Screen");
        QAccessibleTextInterface* text = reader->textInterface();
        QCOMPARE(text->text(0, 7), "ONE\nTWO");
        QCOMPARE(text->cursorPosition(), 6);
        QCOMPARE(text->offsetAtPoint(text->characterRect(5).center()), 5);
    }
};

QTEST_MAIN(TextViewTest)
#include "text_view_test.moc"
