#include "app/script/verb.h"
#include "core/codes/text.h"
#include "core/device/panel.h"
#include "core/device/program_source.h"
#include "core/device/vector_screen.h"
#include "core/storage/files.h"
#include "ui/vector/line_art.h"

namespace multidrop {
namespace {

std::string words(GridPoint point) {
    return std::to_string(point.x) + " " + std::to_string(point.y);
}

void scene(Invocation& call) {
    call.end();
    for (const std::string& line : sceneLines(call.part<VectorScreen>("vector screen")))
        call.answer(line);
}

void pen(Invocation& call) {
    auto& screen = call.part<VectorScreen>("light pen");
    if (upperCase(trimmed(call.arguments)) == "OFF") return screen.movePen({});
    const auto x = static_cast<int>(call.number("X", 0, gridSize - 1));
    const auto y = static_cast<int>(call.number("Y", 0, gridSize - 1));
    const std::string tip = upperCase(takeWord(call.arguments));
    if (!tip.empty() && tip != "DOWN" && tip != "UP") {
        throw Error::badInput("the pen's switch is down or up");
    }
    call.end();
    screen.movePen({GridPoint::at(x, y), tip.empty() ? screen.pen().pressed : tip == "DOWN"});
}

void saveCopy(Invocation& call) {
    auto& screen = call.part<VectorScreen>("copier");
    const std::string path = call.file();
    const auto* panel = call.station.first<Panel>();
    if (panel == nullptr || panel->operable("COPY") == nullptr) {
        throw Error::failed("the " + call.station.title + " has no copier");
    }
    Copy(screen.copy().value_or(screen.frame()), screen.lettering()).save(path);
    screen.takeCopy();
}

void saveSource(Invocation& call) {
    const auto& source = call.part<ProgramSource>("program");
    writeFile(call.file(), source.running() ? source.text() : source.listing());
}

}  // namespace

std::vector<std::string> sceneLines(const VectorScreen& screen) {
    std::vector<std::string> lines;
    for (const Element& element : screen.frame()) {
        switch (element.kind) {
        case Element::Kind::Point: lines.push_back("point " + words(element.to)); break;
        case Element::Kind::Line:
            lines.push_back("line " + words(element.from) + " " + words(element.to));
            break;
        case Element::Kind::Character:
            lines.push_back("char " + words(element.to) + (element.large ? " large " : " basic ") +
                            toUtf8(element.character));
            break;
        case Element::Kind::Cursor: break;
        }
    }
    return lines;
}

std::vector<Verb> vectorVerbs() {
    return {
        {"scene", "", "Answers the points, lines and characters of a vector screen", scene},
        {"pen", "X Y [down|up] | off", "Moves the light pen", pen},
        {"save copy", "FILE", "Saves the copier's picture", saveCopy},
        {"save source", "FILE", "Saves the buffer's program, or a loaded picture, as source",
         saveSource},
    };
}

}  // namespace multidrop
