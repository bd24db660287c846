#pragma once

#include <QDateTime>
#include <QFileSystemWatcher>
#include <QTimer>
#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "core/connection/session.h"
#include "ui/workbench/banner.h"

namespace multidrop {

class Hopper;

// The files that a window gives its station. It reads large ones in the background, offers what can
// be done with each, and notices when a deck's file changes.
class StationFiles final : public QObject {
public:
    StationFiles(Session& session, Station& station, Banner& banner);

    // Loads a file before it returns. Throws Error.
    void load(const std::string& path);
    // Loads a file without holding up the window or the line, behind any that are being read.
    // An Error is shown.
    void open(const std::string& path);
    bool reading() const { return !waiting_.empty(); }

    // Offers pasted lines as a deck, if the station reads cards, and says whether it did.
    // `key` is the other choice.
    bool offerAsDeck(const QString& text, const std::function<void()>& key);
    // Runs `run`. If it is one of the loader's offers and the deck's file has changed, it asks
    // first.
    void withCurrentDeck(const Action& action, const std::function<void()>& run);

    Signal<const QString&> loaded;  // with the file's path
    Signal<const Action&> chosen;   // one of the offers

private:
    // A file whose cards are in the hopper, as it was when they were read.
    struct Source {
        std::string path;
        QDateTime modified;
        qint64 size = 0;

        static Source now(const std::string& path);
        bool operator==(const Source&) const = default;
    };

    // Files that are loaded together, or not at all.
    struct Request {
        std::vector<std::string> paths;
        bool again = false;  // they take the place of the hopper's cards
        std::function<void()> then;
    };

    struct Reading;

    QWidget* window() const { return banner_.window(); }
    std::shared_ptr<Reading> prepare() const;
    void finish(const Request& request, const Reading& reading);
    void enqueue(Request request);
    void readNext();
    void offerActions(const QString& text);
    void noteHopperChange();
    QStringList changedFiles() const;
    void checkFiles();
    void loadAgain(const std::function<void()>& then);

    Session& session_;
    Station& station_;
    Banner& banner_;
    Hopper* hopper_;
    std::deque<Request> waiting_;
    std::vector<Source> sources_;
    std::vector<Source>
        offered_;  // as they were when last looked at, so that a change is told once
    bool wasUnsaved_ = false;
    QFileSystemWatcher* watcher_ = nullptr;
    QTimer settling_;
    std::vector<Subscription> subscriptions_;
};

}  // namespace multidrop
