#include <memory>
#include <utility>

#include "app/script/interpreter.h"
#include "core/codes/text.h"
#include "core/device/key_marks.h"
#include "core/device/screen.h"
#include "ui/workbench/film.h"
#include "ui/workbench/screenshot.h"
#include "ui/workbench/station_window.h"
#include "ui/workbench/workbench.h"

namespace multidrop {
namespace {

void screen(Invocation& call) {
    call.end();
    for (const std::string& line : call.part<Screen>("screen").textRows()) call.answer(line);
}

void cursor(Invocation& call) {
    call.end();
    const auto at = call.part<Screen>("screen").cursorPosition();
    if (!at) throw Error::failed("there is no cursor on the screen");
    call.answer(std::to_string(at->row + 1) + " " + std::to_string(at->column + 1));
}

void hint(Invocation& call) {
    call.end();
    call.answer(withoutKeyMarks(call.station.hint()));
}

// The arguments FILE [screen|window].
std::pair<std::string, Camera::Subject> fileAndSubject(const Invocation& call) {
    std::string path = call.file();
    const bool window = path.ends_with(" window");
    if (window || path.ends_with(" screen"))
        path = std::string(trimmedRight(path.substr(0, path.rfind(' '))));
    return {path, window ? Camera::Subject::Window : Camera::Subject::Screen};
}

void screenshot(Invocation& call) {
    const auto [path, subject] = fileAndSubject(call);
    if (subject == Camera::Subject::Window) {
        savePng(windowPicture(call.session, call.station), path);
    } else {
        saveScreenshot(call.part<Screen>("screen"), path);
    }
}

// Waiting for ffmpeg takes none of a batch's time, which on the test line would run on for ever.
void awaitFilm(Invocation& call, const std::shared_ptr<Film>& film) {
    if (call.interpreter.manner() == Interpreter::Manner::Batch) return film->await();
    call.wait = Wait{[film] { return !film->busy(); }, Session::noLimit,
                     [film](bool /*inTime*/) { film->await(); }};
}

void startFilm(Invocation& call) {
    const auto [path, subject] = fileAndSubject(call);
    std::shared_ptr<Film>& film = call.interpreter.film();
    if (film) throw Error::failed(film->path() + " is being filmed; 'film off' ends it");
    film = std::make_shared<Film>(call.session, call.station, path, subject);
    if (auto* window = dynamic_cast<StationWindow*>(film->window()))
        window->workbench().films().adopt(film);
    try {
        awaitFilm(call, film);
    } catch (const Error&) {
        film.reset();
        throw;
    }
}

void filmVerb(Invocation& call) {
    if (upperCase(trimmed(call.arguments)) != "OFF") return startFilm(call);
    const std::shared_ptr<Film> ending = std::exchange(call.interpreter.film(), nullptr);
    if (!ending) throw Error::failed("nothing is being filmed");
    ending->stop();
    awaitFilm(call, ending);
}

}  // namespace

std::vector<Verb> screenVerbs() {
    return {
        {"screen", "", "Answers every row of the screen", screen},
        {"cursor", "", "Answers the cursor's row and column", cursor},
        {"hint", "", "Answers the window's hint", hint},
        {"screenshot", "FILE [screen|window]", "Saves a picture, as .png, .svg or .txt",
         screenshot},
        {"film", "FILE [screen|window] | off", "Starts or ends a film, as .gif or video", filmVerb},
    };
}

}  // namespace multidrop
