#include "ui/workbench/station_files.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>

#include "core/codes/text.h"
#include "core/connection/operations.h"
#include "core/device/error.h"
#include "core/device/program_source.h"
#include "core/media/diskette.h"
#include "core/media/hopper.h"
#include "core/storage/deck_reading.h"
#include "ui/cards/keypunch_window.h"
#include "ui/qt_text.h"
#include "ui/source/source_view.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/messages.h"
#include "ui/widgets/saving.h"

namespace multidrop {
namespace {

// A pipe may take any time.
bool isQuickToRead(const std::string& path) {
    const QFileInfo file(qs(path));
    return !file.exists() || (file.isFile() && file.size() < (1 << 18));
}

}  // namespace

// The slow half of loading, which touches no part and so can be done in any thread.
struct StationFiles::Reading {
    std::optional<DeckOptions> deckOptions;
    TextOptions textOptions;
    bool isDocument = false;

    std::vector<Source> sources;
    std::vector<DeckFile> decks;
    std::string content;  // of a document
    std::vector<std::string> notes;

    void read(const std::string& path) {
        textOptions.tell = [this](const std::string& note) { notes.push_back(note); };
        sources.push_back(Source::now(path));
        try {
            if (deckOptions) return decks.push_back(readDeckFile(path, *deckOptions, textOptions));
            if (isDocument) content = readText(path, Diskette::maxDocumentSize, textOptions);
        } catch (const Error& error) {
            // A wrong encoding is the likeliest cause of a bad character.
            if (notes.empty()) throw;
            throw Error::badInput(error.what() + ("\n\n" + notes.back()));
        }
    }
};

StationFiles::Source StationFiles::Source::now(const std::string& path) {
    const QFileInfo file(qs(path));
    return {path, file.lastModified(), file.size()};
}

StationFiles::StationFiles(Session& session, Station& station, Banner& banner)
    : session_(session), station_(station), banner_(banner), hopper_(station.first<Hopper>()) {
    if (hopper_ == nullptr) return;
    for (const std::string& path : hopper_->files()) {
        if (QFileInfo(qs(path)).isFile()) sources_.push_back(Source::now(path));
    }
    // An editor may save in several steps.
    settling_.setSingleShot(true);
    settling_.setInterval(200);
    settling_.callOnTimeout(this, [this] { checkFiles(); });
    if (!sources_.empty()) settling_.start();
    subscriptions_ = {hopper_->changed.connect([this] { noteHopperChange(); }),
                      hopper_->operated.connect([this](const DeckEdit& edit) {
                          if (edit.ready) offerActions("The deck is in the hopper.");
                      })};
}

std::shared_ptr<StationFiles::Reading> StationFiles::prepare() const {
    auto reading = std::make_shared<Reading>();
    if (hopper_ != nullptr) reading->deckOptions = DeckOptions::from(session_.settings());
    reading->textOptions = TextOptions::from(session_.settings());
    reading->isDocument = station_.first<Diskette>() != nullptr;
    return reading;
}

void StationFiles::finish(const Request& request, const Reading& reading) {
    banner_.hide();
    QStringList remarks;
    const Subscription listening = session_.message.connect(
        [&](const std::string& message) { remarks << sentence(qs(message)); });
    for (const std::string& note : reading.notes) session_.say(note);
    if (request.again) hopper_->apply({.takeAway = true});
    for (std::size_t i = 0; i < request.paths.size(); ++i) {
        const std::string& path = request.paths[i];
        const std::string verb = "load " + QFileInfo(qs(path)).absoluteFilePath().toStdString();
        if (hopper_ != nullptr) {
            operations::perform(session_, &station_, verb, [&] { hopper_->put(reading.decks[i]); });
        } else if (reading.isDocument) {
            operations::perform(session_, &station_, verb, [&] {
                station_.loader.load({path, asBytes(reading.content)});
            });
        } else {
            operations::load(session_, station_, path);
        }
        if (hopper_ != nullptr && QFileInfo(qs(path)).isFile()) {
            std::erase_if(sources_, [&](const Source& old) { return old.path == path; });
            sources_.push_back(reading.sources[i]);
            settling_.start();
        }
        loaded(qs(path));
    }
    const QString name = QFileInfo(qs(request.paths.back())).fileName();
    offerActions(remarks.empty() ? name + " is loaded." : remarks.join(' '));
    if (request.then) request.then();
}

void StationFiles::load(const std::string& path) {
    const Request request{{path}};
    const auto reading = prepare();
    reading->read(path);
    finish(request, *reading);
}

void StationFiles::open(const std::string& path) {
    if (mayReplaceProgram(window(), station_.first<ProgramSource>())) enqueue({{path}});
}

void StationFiles::enqueue(Request request) {
    waiting_.push_back(std::move(request));
    if (waiting_.size() == 1) readNext();
}

void StationFiles::readNext() {
    if (waiting_.empty()) return;
    const Request request = waiting_.front();
    const auto reading = prepare();
    const auto read = [reading, paths = request.paths] {
        for (const std::string& path : paths) reading->read(path);
    };
    const auto give = [this, request, reading] {
        attempt(window(), [&] { finish(request, *reading); });
    };
    const auto goOn = [this] {
        waiting_.pop_front();
        readNext();
    };
    if (std::ranges::all_of(request.paths, isQuickToRead)) {
        if (attempt(window(), read)) give();
        return goOn();
    }
    QString name = QFileInfo(qs(request.paths.front())).fileName();
    QObject* work = workInBackground(
        window(), "Reading " + name.remove('<') + "…", 0,
        [read](const Progress& progress) {
            read();
            progress(0);
        },
        give);
    connect(work, &QObject::destroyed, this, goOn);
}

void StationFiles::offerActions(const QString& text) {
    std::vector<Banner::Choice> choices;
    for (const std::string& name : station_.loader.offers) {
        const Action* action = station_.action(name);
        choices.push_back(
            {withoutMnemonic(qs(action->title)), [this, action] { chosen(*action); }});
    }
    if (!choices.empty()) banner_.say(text, Banner::Tone::Offer, choices);
}

bool StationFiles::offerAsDeck(const QString& text, const std::function<void()>& key) {
    const QString lines = text.trimmed().replace("\r\n", "\n").replace('\r', '\n');
    if (hopper_ == nullptr || !(lines.contains('\n') || lines.startsWith("//"))) return false;
    const auto load = [this, text] {
        const std::string content = composed(text.toStdString());
        const DeckFile file =
            readDeck({"Pasted text", asBytes(content)}, DeckOptions::from(session_.settings()));
        hopper_->apply({.newDeck = true, .splices = {{.cards = file.deck}}, .ready = true});
        if (!file.warning().empty()) offerActions(sentence(qs(file.warning())));
    };
    const auto edit = [this, text] { KeypunchWindow::newDeck(*hopper_, *window(), text); };
    banner_.say("You pasted " + qs(counted(lines.count('\n') + 1, "line")) + ". Is that a deck?",
                Banner::Tone::Offer,
                {{"Put in &Hopper", [this, load] { attempt(window(), load); }},
                 {"Open in &Keypunch", [this, edit] { attempt(window(), edit); }},
                 {"Key as &Commands", key}});
    return true;
}

// When the cards are saved, their file may be what changes.
void StationFiles::noteHopperChange() {
    if (!std::exchange(wasUnsaved_, hopper_->unsaved()) || hopper_->unsaved()) return;
    for (Source& source : sources_) source = Source::now(source.path);
}

QStringList StationFiles::changedFiles() const {
    QStringList names;
    for (const Source& source : sources_) {
        const QFileInfo file(qs(source.path));
        if (hopper_->holds(source.path) && file.isFile() && Source::now(source.path) != source)
            names << file.fileName();
    }
    return names;
}

// The folder is watched too, since most editors put a new file in the old one's place.
void StationFiles::checkFiles() {
    std::erase_if(sources_, [this](const Source& source) { return !hopper_->holds(source.path); });
    if (watcher_ == nullptr) {
        watcher_ = new QFileSystemWatcher(this);
        connect(watcher_, &QFileSystemWatcher::fileChanged, this, [this] { settling_.start(); });
        connect(watcher_, &QFileSystemWatcher::directoryChanged, this,
                [this] { settling_.start(); });
    }
    const QStringList watched = watcher_->files() + watcher_->directories();
    if (!watched.empty()) watcher_->removePaths(watched);
    std::vector<Source> present;
    for (const Source& source : sources_) {
        const QFileInfo file(qs(source.path));
        watcher_->addPaths({file.absoluteFilePath(), file.absolutePath()});
        present.push_back(Source::now(source.path));
    }
    const QStringList changed = changedFiles();
    if (std::exchange(offered_, present) == present || changed.empty()) return;
    banner_.say(changed.join(", ") + " changed on disk. The hopper still has the old cards.",
                Banner::Tone::Offer, {{"&Load Again", [this] { loadAgain({}); }}});
}

void StationFiles::loadAgain(const std::function<void()>& then) {
    if (hopper_->read() > 0 && !hopper_->empty()) {
        return showError(
            window(),
            "The reader is part of the way through the deck. Let it finish, or cancel the deck.");
    }
    Request request{.again = true, .then = then};
    for (const std::string& path : hopper_->files()) {
        if (QFileInfo(qs(path)).isFile()) request.paths.push_back(path);
    }
    const bool loses = hopper_->unsaved() || request.paths.size() < hopper_->files().size();
    if (request.paths.empty() ||
        (loses && !confirm(window(), "The hopper has cards that are in no file. Throw them away?",
                           "Discard")))
        return;
    enqueue(std::move(request));
}

void StationFiles::withCurrentDeck(const Action& action, const std::function<void()>& run) {
    const auto& offers = station_.loader.offers;
    const bool readsDeck =
        hopper_ != nullptr && std::ranges::find(offers, action.name) != offers.end();
    const bool begun = readsDeck && hopper_->read() > 0 && !hopper_->empty();
    const QStringList changed = readsDeck && !begun ? changedFiles() : QStringList();
    if (changed.empty()) return run();
    QMessageBox box(
        QMessageBox::Question, "Multidrop",
        changed.join(", ") + " changed on disk after it was loaded. Load it again first?",
        QMessageBox::Cancel, window());
    box.setTextFormat(Qt::PlainText);
    QPushButton* again = box.addButton("&Load Again", QMessageBox::AcceptRole);
    const QPushButton* old = box.addButton("Use the &Old Cards", QMessageBox::ActionRole);
    box.setDefaultButton(again);
    box.exec();
    if (box.clickedButton() == again) loadAgain(run);
    if (box.clickedButton() == old) run();
}

}  // namespace multidrop
