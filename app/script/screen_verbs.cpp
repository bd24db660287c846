#include "app/script/verb.h"
#include "core/codes/text.h"
#include "core/device/screen.h"
#include "ui/workbench/screenshot.h"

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
    call.answer(call.station.hint());
}

void screenshot(Invocation& call) {
    std::string path = call.file();
    const bool window = path.ends_with(" window");
    if (window || path.ends_with(" screen"))
        path = std::string(trimmedRight(path.substr(0, path.rfind(' '))));
    if (window) {
        savePng(windowPicture(call.session, call.station), path);
    } else {
        saveScreenshot(call.part<Screen>("screen"), path);
    }
}

}  // namespace

std::vector<Verb> screenVerbs() {
    return {
        {"screen", "", "Answers every row of the screen", screen},
        {"cursor", "", "Answers the cursor's row and column", cursor},
        {"hint", "", "Answers the window's hint", hint},
        {"screenshot", "FILE [screen|window]", "Saves a picture, as .png, .svg or .txt",
         screenshot},
    };
}

}  // namespace multidrop
