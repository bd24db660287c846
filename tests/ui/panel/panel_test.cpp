#include <QAccessible>
#include <QFile>
#include <QLineEdit>
#include <QPainter>
#include <QTest>

#include "core/device/error.h"
#include "ui/panel/alarm_sound.h"
#include "ui/panel/control_face.h"
#include "ui/panel/engraving.h"
#include "ui/panel/panel_view.h"
#include "ui/qt_text.h"

using namespace multidrop;

namespace {

using Kind = Control::Kind;

constexpr int patience = 60'000;

struct Rig {
    QStringList log;
    Panel panel{"Console",
                {{.legend = "READY", .colour = lens::green},
                 {.kind = Kind::Readout, .legend = "CODE"},
                 operable(Kind::Button, "START"),
                 operable(Kind::Switch, "POWER"),
                 operable(Kind::Knob, "MODE", {"A", "B", "C"}),
                 {.kind = Kind::Button,
                  .legend = "LOAD",
                  .operated = [](int) { throw Error::failed("the hopper is empty"); },
                  .row = 1}}};
    QWidget window;
    QLineEdit tube{&window};
    PanelView view{panel, &window};
    Subscription told = view.refused.connect([this](const QString& why) { log += why; });

    Rig() {
        view.setGeometry({QPoint(0, 40), view.sizeHint()});
        window.show();
        window.activateWindow();
        tube.setFocus();
        QVERIFY(QTest::qWaitForWindowActive(&window, patience));
    }

    Control operable(Kind kind, const std::string& legend,
                     std::vector<std::string> positions = {}) {
        const auto note = [this, legend](int position) {
            log += qs(legend) + QString::number(position);
        };
        return {.kind = kind,
                .legend = legend,
                .operated = note,
                .positions = std::move(positions),
                .row = 1};
    }
    QWidget* control(const QString& legend) const {
        for (QWidget* child : view.findChildren<QWidget*>()) {
            if (child->accessibleName().startsWith(legend)) return child;
        }
        return nullptr;
    }
    // Through the window, as a real click comes, so that it could move the focus.
    void click(const QString& legend, int x = 10) {
        QTest::mouseClick(window.windowHandle(), Qt::LeftButton, {},
                          control(legend)->mapTo(&window, QPoint(x, 18)));
    }
};

int lightOf(QWidget* widget) {
    return qGray(widget->grab().toImage().scaled(1, 1, {}, Qt::SmoothTransformation).pixel(0, 0));
}

QString spoken(QWidget* widget) {
    return QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name);
}

}  // namespace

class PanelTest : public QObject {
    Q_OBJECT

private slots:
    void everyKindOfControlShowsItsLegendLitOrDark() {
        const auto picture = [](const Control& control) {
            QImage image(120, controlHeight, QImage::Format_RGB32);
            image.fill(Qt::black);
            QPainter painter(&image);
            paintControl(painter, image.rect(), control, false);
            return image;
        };
        using enum Control::Kind;
        for (const auto kind : {Lamp, Button, Switch, Knob, Readout}) {
            for (const bool lit : {false, true}) {
                Control control{.kind = kind, .legend = "ONE"};
                control.illuminated = control.lit = lit;
                const QImage one = picture(control);
                control.legend = "SIX";
                QVERIFY(picture(control) != one);
            }
        }
    }

    void theMouseWorksControlsAndLeavesTheFocus() {
        Rig rig;
        for (const char* legend : {"READY", "START", "POWER", "POWER", "LOAD"}) rig.click(legend);
        for (const int x : {30, 30, 30, 8}) rig.click("MODE", x);
        QCOMPARE(rig.log, QStringList({"START0", "POWER1", "POWER0", "the hopper is empty", "MODE1",
                                       "MODE2", "MODE1"}));
        QVERIFY(rig.tube.hasFocus());
    }

    void theKeyboardAloneWorksThem() {
        Rig rig;
        for (const Qt::Key key : {Qt::Key_Tab, Qt::Key_Space, Qt::Key_Tab, Qt::Key_Return,
                                  Qt::Key_Tab, Qt::Key_End, Qt::Key_Left}) {
            QTest::keyClick(rig.window.focusWidget(), key);
        }
        QCOMPARE(rig.log, QStringList({"START0", "POWER1", "MODE2", "MODE1"}));
    }

    void itFollowsTheModelWithoutOperatingIt() {
        Rig rig;
        const int dark = lightOf(rig.control("READY"));
        QCOMPARE(spoken(rig.control("READY")), "READY, dark");
        rig.panel.setLamp("READY", true);
        rig.panel.setReadout("CODE", "1F0");
        rig.panel.setPosition("MODE", 2);
        rig.panel.setPosition("POWER", 1);
        QTRY_COMPARE_WITH_TIMEOUT(spoken(rig.control("READY")), "READY, lit", patience);
        QVERIFY(lightOf(rig.control("READY")) > dark + 50);
        QCOMPARE(spoken(rig.control("CODE")), "CODE: 1F0");
        QCOMPARE(spoken(rig.control("MODE")), "MODE, C");
        QVERIFY(QAccessible::queryAccessibleInterface(rig.control("POWER"))->state().checked);
        QCOMPARE(rig.log, QStringList());
    }

    void rowsWrapWithNothingHidden() {
        Rig rig;
        const int twoRows = rig.view.sizeHint().height();
        QVERIFY(twoRows <= 90);
        QVERIFY(rig.view.heightForWidth(150) > twoRows);
        for (int width = rig.view.minimumSizeHint().width(); width < 500; width += 7) {
            rig.view.resize(width, rig.view.heightForWidth(width));
            QRegion taken;
            for (const QWidget* child : rig.view.findChildren<QWidget*>()) {
                QVERIFY(rig.view.rect().contains(child->geometry()));
                QVERIFY(!taken.intersects(child->geometry()));
                taken += child->geometry();
            }
        }
    }

    void aLegendAlwaysFits() {
        for (const char* legend : {"W", "TRANSMISSION", "ERASE TO END OF SCREEN", "A\nB\nC\nD"}) {
            QImage image(90, 80, QImage::Format_ARGB32_Premultiplied);
            image.fill(0);
            QPainter painter(&image);
            const QRect box(30, 30, 28, 20);
            engrave(painter, box, legend, 40);
            QRect inked;
            for (int i = 0; i < 90 * 80; ++i) {
                if (qAlpha(image.pixel(i % 90, i / 90)) > 60) inked |= QRect(i % 90, i / 90, 1, 1);
            }
            QVERIFY2(box.adjusted(-1, -1, 1, 1).contains(inked), legend);
        }
    }

    void theAlarmDoesNotChatterAndRepeatsUntilSilenced() {
        int played = 0;
        Alarm alarm;
        AlarmSound sound(alarm, [&] { ++played; });
        sound.setEnabled(false);
        alarm.strike();
        alarm.setSounding(true);
        alarm.setSounding(false);
        sound.setEnabled(true);
        QTest::qWait(300);
        QCOMPARE(played, 0);
        for (int i = 0; i < 1000; ++i) alarm.strike();
        QCOMPARE(played, 1);
        alarm.setSounding(true);
        QTRY_VERIFY_WITH_TIMEOUT(played >= 3, patience);

        QFile tone(":/panel/alarm.wav");
        QVERIFY(tone.open(QIODevice::ReadOnly));
        const QByteArray wav = tone.readAll();
        QCOMPARE(wav.left(4) + wav.mid(8, 8), "RIFFWAVEfmt ");
        QVERIFY(wav.count('\0') < wav.size() / 4);
    }
};

QTEST_MAIN(PanelTest)
#include "panel_test.moc"
