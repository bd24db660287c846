// The longest that a window stands still while it loads, saves and edits the largest files.
#include <benchmark/benchmark.h>

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QElapsedTimer>
#include <QFile>
#include <QKeyEvent>
#include <QTemporaryDir>
#include <QTimer>

#include "core/catalogue/catalogue.h"
#include "core/media/diskette.h"
#include "core/storage/files.h"
#include "tests/support/dialogs.h"
#include "ui/cards/hopper_view.h"
#include "ui/cards/keypunch_window.h"
#include "ui/diskette/diskette_view.h"
#include "ui/workbench/station_window.h"
#include "ui/workbench/workbench.h"

using namespace multidrop;
using namespace multidrop::test;

namespace {

// A terminal's window, and a file of so many full lines.
struct Scene {
    Scene(const char* model, std::int64_t lines) {
        std::string text;
        for (std::int64_t line = 0; line < lines; ++line)
            text += std::string(71, 'X') + std::to_string(10'000'000 + line) + "\n";
        writeFile(path, text);
        workbench.open(findModel(model), {.line = LineAddress::parse("none")});
        for (QWidget* widget : QApplication::topLevelWidgets()) {
            if (auto* found = dynamic_cast<StationWindow*>(widget);
                found != nullptr && found->isVisible())
                window = found;
        }
        QApplication::processEvents();
    }

    void save(const QWidget& view, const QString& name) const {
        choose(view, "Save…", saveAs(folder.filePath(name)));
    }

    QTemporaryDir folder;
    std::string path = folder.filePath("file.txt").toStdString();
    Workbench workbench{[](Session&, std::string_view) {}};
    StationWindow* window = nullptr;
};

// Runs `start` from the event loop, and the loop until `done`.
void measure(benchmark::State& state, const std::function<void()>& start,
             const std::function<bool()>& done) {
    qint64 longest = 0;
    while (state.KeepRunning()) {
        QEventLoop loop;
        QElapsedTimer pause;
        bool started = false;
        QTimer tick;
        tick.callOnTimeout([&] {
            longest = std::max(longest, pause.restart());
            if (started && done()) loop.quit();
        });
        tick.start(2);
        pause.start();
        QTimer::singleShot(0, [&] {
            start();
            started = true;
        });
        loop.exec();
    }
    state.counters["longest_pause_ms"] = static_cast<double>(longest);
}

void openDeck(benchmark::State& state) {
    Scene scene("cdc732", state.range());
    measure(
        state, [&] { scene.window->files().open(scene.path); },
        [&] { return !scene.window->files().reading(); });
}

void sendDeck(benchmark::State& state) {
    Scene scene("cdc732", state.range());
    scene.window->load(scene.path);
    measure(
        state, [&] { choose(*scene.window, "Send"); }, [] { return true; });
}

void saveDeck(benchmark::State& state) {
    Scene scene("cdc732", state.range());
    scene.window->load(scene.path);
    const HopperView view(*scene.window->station().first<Hopper>());
    measure(
        state, [&] { scene.save(view, "out.ebc"); },
        [&] { return QFile::exists(scene.folder.filePath("out.ebc")); });
}

void openDocument(benchmark::State& state) {
    Scene scene("displaywriter", state.range());
    measure(
        state, [&] { scene.window->files().open(scene.path); },
        [&] { return !scene.window->files().reading(); });
}

void saveDocumentAsPdf(benchmark::State& state) {
    Scene scene("displaywriter", state.range());
    scene.window->load(scene.path);
    DisketteView view(*scene.window->station().first<Diskette>());
    view.show();
    measure(
        state, [&] { scene.save(view, "out.pdf"); },
        [&] { return QFile::exists(scene.folder.filePath("out.pdf")); });
}

// At each turn of the loop: opening it, then a key or a new card in the middle, and last the
// hopper.
void keypunch(benchmark::State& state) {
    Scene scene("cdc732", state.range());
    scene.window->load(scene.path);
    Hopper& hopper = *scene.window->station().first<Hopper>();
    KeypunchWindow* window = nullptr;
    int keys = 0;
    const auto next = [&] {
        QKeyEvent key(QEvent::KeyPress, ++keys % 10 == 0 ? Qt::Key_Return : Qt::Key_A, {}, "a");
        if (keys <= 200) QApplication::sendEvent(window->focusWidget(), &key);
        if (keys == 201) choose(*window, "&Put in Hopper");
        return keys > 202;
    };
    measure(
        state,
        [&] { window = &KeypunchWindow::editDeck(hopper, *scene.window, hopper.waiting() / 2); },
        next);
}

}  // namespace

BENCHMARK(openDeck)->Arg(2'500'000)->Iterations(1)->UseRealTime();
BENCHMARK(sendDeck)->Arg(2'500'000)->Iterations(1)->UseRealTime();
BENCHMARK(saveDeck)->Arg(2'500'000)->Iterations(1)->UseRealTime();
BENCHMARK(openDocument)->Arg(100'000)->Iterations(1)->UseRealTime();
BENCHMARK(saveDocumentAsPdf)->Arg(100'000)->Iterations(1)->UseRealTime();
BENCHMARK(keypunch)->Arg(100'000)->Iterations(1)->UseRealTime();

int main(int argc, char** argv) {
    const QTemporaryDir home;
    qputenv("XDG_CONFIG_HOME", home.path().toUtf8());
    qputenv("XDG_DATA_HOME", home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    benchmark::Initialize(&argc, argv);
    benchmark::SetDefaultTimeUnit(benchmark::kMillisecond);
    const QApplication application(argc, argv);
    benchmark::RunSpecifiedBenchmarks();
}
