// Decks in a terminal's window: the keypunch, pasted lines, large files and files that change.
#include <QClipboard>
#include <QDockWidget>
#include <QLabel>
#include <QTemporaryDir>
#include <QTest>

#include "core/catalogue/catalogue.h"
#include "core/media/paper.h"
#include "core/storage/files.h"
#include "tests/support/dialogs.h"
#include "ui/cards/keypunch_window.h"
#include "ui/workbench/station_window.h"
#include "ui/workbench/workbench.h"

using namespace multidrop;
using namespace multidrop::test;

namespace {

constexpr int patience = 60'000;

struct Reader {
    explicit Reader(const char* line = "none") {
        workbench.open(findModel("cdc732"),
                       {.line = LineAddress::parse(line), .settings = {{"pace", "fast"}}});
        window = workbench.windowsOf(*workbench.lines().front()).front();
    }

    Hopper& hopper() const { return *window->station().first<Hopper>(); }
    QString cards() const {
        QStringList all;
        for (std::size_t i = 0; i < hopper().deck().size(); ++i)
            all << QString::fromStdString(hopper().deck()[i].text());
        return all.join('|');
    }
    KeypunchWindow& keypunch() const { return *KeypunchWindow::openUnder(*window).at(0); }
    QAbstractButton* offer(const QString& text) const {
        QApplication::processEvents();
        for (QAbstractButton* button : window->findChildren<QAbstractButton*>()) {
            if (button->isVisible() && button->text().remove('&') == text) return button;
        }
        return nullptr;
    }

    Workbench workbench{[](Session&, std::string_view) {}};
    StationWindow* window = nullptr;
};

void typeInto(KeypunchWindow& keypunch, const QString& keys) {
    for (const QChar key : keys) {
        QWidget* grid = keypunch.focusWidget();
        key == '\n'   ? QTest::keyClick(grid, Qt::Key_Return)
        : key == '\t' ? QTest::keyClick(grid, Qt::Key_Tab)
                      : QTest::keyClick(grid, key.toLatin1());
    }
}

QString noteOf(const KeypunchWindow& keypunch) {
    for (const QLabel* label : keypunch.findChildren<QLabel*>()) {
        if (label->accessibleName() == "Note") return label->text();
    }
    return {};
}

}  // namespace

class DecksTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> home_;

    std::string fileHolding(std::string_view text) const {
        std::string path = home_->filePath("job.jcl").toStdString();
        writeFile(path, text);
        return path;
    }

private slots:
    void init() {
        home_.emplace();
        qputenv("XDG_CONFIG_HOME", home_->path().toUtf8());
        qputenv("XDG_DATA_HOME", home_->path().toUtf8());
    }

    void aDeckIsPunchedAndEditedAndTheScriptHasIt() {
        const Reader reader;
        choose(*reader.window, "&New Deck…");
        typeInto(reader.keypunch(), "//a\tjob\nx\ny\n");
        QCOMPARE(reader.cards(), "");
        choose(reader.keypunch(), "&Put in Hopper");
        QCOMPARE(reader.cards(), "//A        JOB|X|Y");
        reader.offer("List")->click();
        QTRY_VERIFY_WITH_TIMEOUT(reader.hopper().empty(), patience);

        choose(*reader.window, "&Edit Deck…");
        choose(reader.keypunch(), "&Remove Cards");
        typeInto(reader.keypunch(), "z\nnew");
        choose(reader.keypunch(), "&Put in Hopper");
        QCOMPARE(reader.cards(), "Z|NEW|Y");
        QCOMPARE(reader.hopper().waiting(), 3U);
        const QString script = QString::fromStdString(reader.window->openLine().journal.script());
        for (const char* verbs :
             {"deck new\ncard add //A        JOB\ncard add X\ncard add Y\ndeck ready\n",
              "card replace 1 Z\ncard replace 2 NEW\ncard put-back 1\ndeck ready\n"}) {
            QVERIFY2(script.contains(verbs), qPrintable(script));
        }
    }

    void pastedLinesAreOfferedAndAMarkedDeckStaysOut() {
        const Reader reader;
        QApplication::clipboard()->setText("//PAY JOB\r\n//* “QUOTED\r\n");
        choose(*reader.window, "&Paste");
        QCOMPARE(reader.cards(), "");
        reader.offer("Open in Keypunch")->click();
        choose(reader.keypunch(), "&Put in Hopper");
        QVERIFY(noteOf(reader.keypunch()).contains("Column 5 of card 2 has '“'"));
        QCOMPARE(reader.cards(), "");
        typeInto(reader.keypunch(), "'");
        choose(reader.keypunch(), "&Put in Hopper");
        QApplication::clipboard()->setText("/*SIGNON       REMOTE1  SESAME\n//");
        choose(*reader.window, "&Paste");
        reader.offer("Put in Hopper")->click();
        QCOMPARE(reader.cards(), "//PAY JOB|//* 'QUOTED|/*SIGNON       REMOTE1  SESAME|//");
        QVERIFY(reader.window->openLine().journal.script().find("REMOTE1  XXXXXX\n") !=
                std::string::npos);
    }

    void anOpenKeypunchOutlastsANewTerminal() {
        Reader reader;
        choose(*reader.window, "&New Deck…");
        KeypunchWindow& keypunch = reader.keypunch();
        typeInto(keypunch, "kept");
        reader.workbench.changeSettings(*reader.window, {{"pace", "fast"}, {"printer", "cl896"}});
        reader.window = dynamic_cast<StationWindow*>(keypunch.parentWidget());
        QApplication::processEvents();
        choose(keypunch, "&Put in Hopper");
        QCOMPARE(reader.cards(), "KEPT");
    }

    void aKeypunchFromAFloatingDockBelongsToTheTerminalsWindow() {
        const Reader reader;
        auto* dock = reader.window->findChild<QDockWidget*>("410 Card Reader");
        dock->setFloating(true);
        KeypunchWindow::newDeck(*reader.window->station().first<Hopper>(), *dock);
        QCOMPARE(KeypunchWindow::openUnder(*reader.window).size(), 1U);
    }

    void aFileThatChangesIsOfferedAgain() {
        const Reader reader;
        reader.window->load(fileHolding("OLD\n"));
        fileHolding("MENDED\n");
        QTRY_VERIFY_WITH_TIMEOUT(reader.offer("Load Again") != nullptr, patience);
        reader.offer("Load Again")->click();
        QCOMPARE(reader.cards(), "MENDED");
        fileHolding("MENDED AGAIN\n");
        choose(*reader.window, "List", [](QDialog& dialog) { click(dialog, "Load Again"); });
        QTRY_VERIFY_WITH_TIMEOUT(reader.window->station().first<Paper>()->contains("MENDED AGAIN"),
                                 patience);
        QCOMPARE(reader.cards(), "MENDED AGAIN");
    }

    void aLargeDeckIsReadInTheBackgroundAndKeepsItsTurn() {
        const Reader reader;
        const std::string last = home_->filePath("last").toStdString();
        writeFile(last, "LAST\n");
        reader.window->files().open(fileHolding(std::string(300'000, '\n')));
        reader.window->files().open(last);
        QVERIFY(reader.hopper().empty());
        QTRY_COMPARE_WITH_TIMEOUT(reader.hopper().waiting(), 300'001U, patience);
        QCOMPARE(reader.hopper().deck()[300'000].text(), "LAST");
    }
};

QTEST_MAIN(DecksTest)
#include "decks_test.moc"
