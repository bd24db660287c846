#include <QAction>
#include <QApplication>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTest>

#include "core/connection/session.h"
#include "core/device/error.h"
#include "core/device/store.h"
#include "core/media/diskette.h"
#include "core/terminals/displaywriter/model.h"
#include "ui/diskette/diskette_view.h"
#include "ui/diskette/document_editor.h"
#include "ui/diskette/trim_dialog.h"
#include "ui/keyboard/paster.h"

using namespace multidrop;

namespace {

struct Desk {
    void command(const QString& title) {
        for (QAction* action : editor.findChildren<QAction*>()) {
            if (action->text() == title) return action->trigger();
        }
        QFAIL("no such command");
    }

    MemoryStore store;
    Diskette diskette{"DSK001", store};
    DocumentEditor editor{diskette, nullptr};
    QPlainTextEdit& text = *editor.findChild<QPlainTextEdit*>();
    QLineEdit& name = *editor.findChild<QLineEdit*>();
};

}  // namespace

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
        const auto* text = list->parent()->findChild<QPlainTextEdit*>();
        QCOMPARE(list->count(), 2);
        diskette.append("b", "stored");
        QTRY_COMPARE(text->toPlainText(), "stored\n");

        QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                          list->visualItemRect(list->item(0)).center());
        QCOMPARE(diskette.current(), "a.txt");
        QTRY_COMPARE(text->toPlainText(), "<b>one</b>\n— page end —\ntwo\n");
    }

    void aLetterIsWrittenWrappedAndRenamed() {
        Desk desk;
        desk.editor.openNew();
        desk.command("Done");
        QVERIFY(desk.diskette.documents().empty());

        desk.editor.openNew();
        const QString words = QString("word ").repeated(15);
        QTest::keyClicks(&desk.text, words + "marginal note");
        desk.command("Page End");
        const std::string letter = words.trimmed().toStdString() + "\nmarginal note\f";
        QTRY_COMPARE(desk.store.read("letter.txt").value_or(""), letter);
        desk.name.setText("aunt");
        desk.command("Done");
        QCOMPARE(desk.diskette.documents(), std::vector<std::string>{"aunt"});
        QCOMPARE(desk.diskette.content("aunt"), letter);
    }

    void editingKeepsEveryControlAndRevertGoesBack() {
        Desk desk;
        const std::string stored = "a\b_\u00A0b\rc\t\a\u0086\n\u008Bd\u008C\u008A\f\U0001F600";
        desk.diskette.create("log", stored);
        desk.editor.open("log");
        QTest::keyClicks(&desk.text, "x");
        QTRY_COMPARE(desk.diskette.content("log"), "x" + stored);
        desk.command("Revert");
        desk.command("Done");
        QCOMPARE(desk.diskette.content("log"), stored);

        desk.diskette.create("signs", "a\n␌");
        QVERIFY_THROWS_EXCEPTION(Error, desk.editor.open("signs"));
        desk.diskette.create("large", std::string(DocumentEditor::maxEditedSize + 1, 'x'));
        QVERIFY_THROWS_EXCEPTION(Error, desk.editor.open("large"));
    }

    void theEditorIsADocumentsOnlyWriter() {
        Desk desk;
        desk.diskette.create("log", "one\n");
        Diskette::WriteLock historyStore = desk.diskette.lock("log");
        QVERIFY_THROWS_EXCEPTION(Error, desk.editor.open("log"));
        QVERIFY_THROWS_EXCEPTION(Error, desk.diskette.remove("log"));
        QVERIFY_THROWS_EXCEPTION(Error, desk.diskette.rename("log", "other"));
        historyStore.reset();
        desk.editor.open("log");
        QVERIFY_THROWS_EXCEPTION(Error, historyStore = desk.diskette.lock("log"));

        // Another program knows nothing of the lock.
        desk.store.replace("log", "theirs\n");
        QTest::keyClicks(&desk.text, "my ");
        desk.command("Done");
        QCOMPARE(desk.diskette.content("log"), "theirs\n");
        QCOMPARE(desk.diskette.content("log-2"), "my one\n");
    }

    void trimmingKeepsTheChosenPagesOrLines() {
        Desk desk;
        const auto trimmed = [&desk](std::string_view text, int first, int last) {
            desk.store.replace("log", text);
            QTimer::singleShot(0, [=] {
                const QWidget* dialog = QApplication::activeModalWidget();
                const auto boxes = dialog->findChildren<QSpinBox*>();
                boxes[0]->setValue(first);
                boxes[1]->setValue(last);
                for (QPushButton* button : dialog->findChildren<QPushButton*>()) {
                    if (button->text() == "Trim") button->click();
                }
            });
            trimDocument(desk.diskette, "log", nullptr);
            return desk.diskette.content("log");
        };
        QCOMPARE(trimmed("a\n\fb\nc\n\fd\n", 2, 3), "b\nc\n\fd\n");
        QCOMPARE(trimmed("a\r\nb\r\nc", 2, 2), "b\r\n");
        QCOMPARE(trimmed("a\f" + std::string(Diskette::maxDocumentSize, 'x'), 1, 1), "a\f");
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
