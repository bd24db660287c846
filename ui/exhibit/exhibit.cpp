#include "ui/exhibit/exhibit.h"

#include <QRegularExpression>
#include <utility>

#include "core/connection/operations.h"
#include "core/device/alarm.h"
#include "core/device/error.h"
#include "core/device/key_marks.h"
#include "ui/exhibit/chooser.h"
#include "ui/exhibit/stand.h"
#include "ui/panel/alarm_sound.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"

namespace multidrop {
namespace {

// How long the end of a script, and then the choice, stays up between two scripts.
constexpr Duration lingering = 10s;

// A hint without its sentences about a window's menus and files, which a visitor does not have.
QString forVisitors(const QString& hint) {
    static const QRegularExpression windowWords(
        R"([^.]*\b([Cc]hoose [A-Z]|[Dd]rop an? |Connect\b|[Ll]oad(ed)?\b|[Ss]aved?\b|shortcuts|)"
        R"(settings?\b|pane\b)[^.]*\.?)");
    return QString(hint).remove(windowWords).trimmed();
}

}  // namespace

Exhibit::Exhibit(ExhibitPlan plan, Clock& clock, const Workbench::Perform& perform, Play player)
    : plan_(std::move(plan)),
      play_(std::move(player)),
      window_(plan_.offered().size() > 1),
      idle_(clock),
      attractStep_(clock),
      change_(clock),
      flashEnd_(clock) {
    windowWatches_ = {
        window_.guard().touched.connect([this] { touched(); }),
        window_.guard().refused.connect([this] { flash("That is not part of this exhibit"); }),
        window_.choiceWanted.connect([this] { showSoon(nullptr); }),
        window_.restartWanted.connect([this] { showSoon(model_); })};
    if (plan_.offered().size() > 1) {
        chooser_ = std::make_unique<Chooser>(plan_, perform);
        windowWatches_.push_back(
            chooser_->chosen.connect([this](const Model& model) { showSoon(&model); }));
    }
    stage(chooser_ ? nullptr : plan_.offered().front());
    awaitIdle(plan_.idleReset());
}

Exhibit::~Exhibit() {
    clearStage();
}

void Exhibit::clearStage() {
    attractStep_.stop();
    flashEnd_.stop();
    standWatches_.clear();
    playback_.reset();
    sound_.reset();
    stand_.reset();
    session_.reset();
    attracting_ = false;
}

void Exhibit::stage(const Model* model) {
    clearStage();
    model_ = model;
    asNew_ = true;
    if (model == nullptr) {
        window_.present(*chooser_, qs(plan_.placard(nullptr)), false);
        return updateWords();
    }
    session_ = std::make_unique<Session>(*model, plan_.optionsFor(*model));
    if (!plan_.fileToLoad().empty())
        operations::load(*session_, session_->station(), plan_.fileToLoad());
    if (chooser_) chooser_->hide();
    makeStand();
    operations::connect(*session_);
}

void Exhibit::show(const Model* model) {
    try {
        stage(model);
    } catch (const Error& error) {
        report(error);
        clearStage();
        if (chooser_) stage(nullptr);
        asNew_ = false;
        updateWords();
        flash("That terminal is out of order");
    }
}

void Exhibit::showSoon(const Model* model) {
    attractStep_.stop();
    change_.start(0us, [this, model] { show(model); });
}

void Exhibit::makeStand() {
    Station& station = session_->station();
    const Line& line = session_->line();
    stand_ = std::make_unique<Stand>(station);
    auto* alarm = station.first<Alarm>();
    sound_ = alarm == nullptr || attracting_ ? nullptr : std::make_unique<AlarmSound>(*alarm);
    standWatches_ = {stand_->message.connect([this](const QString& text) { flash(text); }),
                     station.changed.connect([this] { updateWords(); }),
                     line.changed.connect([this, &line] {
                         if (line.state() == Line::State::Down && !line.traits().absent)
                             asNew_ = false;
                         updateWords();
                     })};
    window_.present(*stand_, qs(plan_.placard(model_)), true);
    updateWords();
}

void Exhibit::touched() {
    if (attracting_) {
        // The key must not reach a program that the script has called.
        if (!session_->line().traits().builtInHost) session_->line().close();
        // The placard's steps start from a fresh terminal, not from the middle of a script.
        showSoon(model_);
    }
    asNew_ = false;
    awaitIdle(plan_.idleReset());
}

void Exhibit::awaitIdle(Duration time) {
    idle_.start(time, [this] { idled(); });
}

void Exhibit::idled() {
    const Model* next = plan_.offered()[toursGiven_ % plan_.offered().size()];
    const std::optional<Script> script = plan_.attract(*next);
    awaitIdle(plan_.idleReset());
    if (!script) {
        if (!asNew_ || (chooser_ && session_)) show(chooser_ ? nullptr : model_);
        return;
    }
    if (chooser_ && attracting_) {
        show(nullptr);
        return awaitIdle(lingering);
    }
    ++toursGiven_;
    show(next);
    if (!session_) return;
    idle_.stop();
    attracting_ = true;
    sound_.reset();
    playback_ = play_(*script, *session_, session_->station(), Playback::Tempo::Human);
    dropChanges_ =
        playback_->dropsChanged.connect([this](std::unique_ptr<Drop>& /*old*/) { makeStand(); });
    updateWords();
    attractStep_.start(0us, [this] { stepAttract(); });
}

void Exhibit::stepAttract() {
    try {
        if (playback_->step())
            return attractStep_.start(Playback::stepInterval, [this] { stepAttract(); });
    } catch (const Error& error) {
        report(error);
    }
    awaitIdle(lingering);
}

void Exhibit::report(const Error& error) {
    if (std::exchange(lastTrouble_, error.what()) != error.what()) trouble(lastTrouble_);
}

void Exhibit::flash(const QString& text) {
    flashed_ = forVisitors(sentence(text));
    flashEnd_.start(4s, [this] { updateWords(); });
    updateWords();
}

void Exhibit::updateWords() {
    if (attracting_) return window_.say("Touch the screen or any key, and try it yourself.", true);
    if (flashEnd_.running()) return window_.say(flashed_, false);
    if (model_ == nullptr) return window_.say("Choose a terminal, and try it yourself.", true);
    if (!session_) return window_.say("This terminal is out of order.", false);
    if (session_->line().lost())
        return window_.say("The computer does not answer. It is being called again.", false);
    const QString hint = forVisitors(qs(withoutKeyMarks(session_->station().hint())));
    window_.say(hint.isEmpty() ? "Start again gives you a fresh terminal." : hint, false);
}

}  // namespace multidrop
