#include <QListWidget>
#include <QPlainTextEdit>
#include <QTest>

#include "core/connection/session.h"
#include "core/device/store.h"
#include "core/media/diskette.h"
#include "core/terminals/displaywriter/model.h"
#include "ui/diskette/diskette_view.h"
#include "ui/keyboard/paster.h"

using namespace multidrop;

class DisketteTest : public QObject {
    Q_OBJECT

private slots:
    void theViewListsShowsAndPicksDocuments() {
        MemoryStore store;
        Diskette diskette("DSK001", store);
        diskette.load({"/letters/a.txt", asBytes("<b>one</b>\r\n\ftwo")});
        diskette.create("b", "");
        DisketteView view(diskette);
        view.show();
        const auto* list = view.findChild<QListWidget*>();
        const auto* text = view.findChild<QPlainTextEdit*>();
        QCOMPARE(list->count(), 2);
        diskette.append("b", "stored");
        QTRY_COMPARE(text->toPlainText(), "stored\n");

        QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                          list->visualItemRect(list->item(0)).center());
        QCOMPARE(diskette.current(), "a.txt");
        QTRY_COMPARE(text->toPlainText(), "<b>one</b>\n— page end —\ntwo\n");
    }

    // Through every turnaround, into a file of the built-in host's and back.
    void aPasteAt134BitsASecondLosesNothing() {
        const Model model = displaywriter::model();
        Session session(model, {.line = LineAddress::parse("demo"),
                                .settings = {{"mode", "2741"}, {"pace", "real"}},
                                .simulated = true});
        session.connectAndWait();
        session.sleep(10s);
        auto& keyboard = *session.station().first<Keyboard>();
        auto& diskette = *session.station().first<Diskette>();
        const auto paste = [&](const QString& text) {
            Paster paster(keyboard, [](const QString& report) { QCOMPARE(report, ""); });
            paster.add(text);
            for (int step = 0; step < 100'000 && paster.active(); ++step) {
                session.sleep(200ms);
                QCoreApplication::processEvents();
                if (!keyboard.locked() && !keyboard.busy()) QTest::qWait(1);
            }
            QVERIFY(session.waitUntil([&] { return !keyboard.locked(); }, 1h));
        };
        QString text;
        for (int line = 0; line < 20; ++line) text += "Line " + QString::number(line) + ":\t5¢ ½\n";
        paste("ada\nengine\ncreate memo\n" + text + ".\n");
        keyboard.down(*keyboard.find("HISTORY-STORE"));
        paste("copy\ntype memo\n");
        QCOMPARE(diskette.content("copy"), ("type memo\n" + text + "READY\n").toStdString());
    }
};

QTEST_MAIN(DisketteTest)
#include "diskette_test.moc"
