#include "core/terminals/ibm2250/program_loader.h"

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/device/resource.h"
#include "core/protocol/channel/picture.h"
#include "core/protocol/tektronix/storage_tube.h"
#include "core/terminals/ibm2250/program_file.h"

namespace multidrop::ibm2250 {
namespace {

constexpr std::string_view sampleFolder = "programs/";

std::vector<Mistake> mistakesIn(std::string_view text) {
    return channel::findMistakes(plainText(text));
}

}  // namespace

ProgramLoader::ProgramLoader(Buffer& buffer, Regenerator& regenerator, Inspector& inspector,
                             VectorScreen& screen, Transmitter& line)
    : buffer_(buffer),
      regenerator_(regenerator),
      inspector_(inspector),
      line_(line),
      source_("Program", "2250",
              {.check = mistakesIn,
               .run = [this](std::string_view name, std::string_view text) { runText(name, text); },
               .list = [this] { return inspector_.source(); },
               .draw = [this](const std::string& name,
                              const Drawing& drawing) { loadDrawing(name, drawing); }}) {
    subscriptions_ = {
        inspector.changed.connect([this] { markLines(); }),
        // While the operator is at work on a program of their own, a plain click finds its order.
        screen.penMoved.connect([this, &screen] {
            const Pen& pen = screen.pen();
            const bool clicked = !std::exchange(pressed_, pen.pressed) && pen.pressed && pen.place;
            const bool atWork = inspector_.program() != nullptr || regenerator_.held();
            if (clicked && atWork && (source_.shown() || inspector_.shown()))
                screen.pick(*pen.place);
        }),
    };
}

Loader ProgramLoader::loader() {
    return {.noun = "Buffer Program",
            .load = [this](const InputFile& file) { loadFile(file); },
            .largest = maxProgramFileSize};
}

Action ProgramLoader::sampleAction() {
    std::vector<std::string> names;
    for (const Resource& item : resources()) {
        if (!item.name.starts_with(sampleFolder)) continue;
        const std::string_view file = item.name.substr(sampleFolder.size());
        names.emplace_back(file.substr(0, file.find('.')));
    }
    return {.name = "sample",
            .title = "Load a Sample Program",
            .help = "Loads one of the buffer programs that are built in",
            .run =
                [this](const Settings& fields) {
                    loadMade({}, std::string(resource(std::string(sampleFolder) +
                                                      fields.text("name") + ".2250")));
                },
            .fields = {Setting::choice("name", std::move(names), "The program")},
            .replacesProgram = true};
}

void ProgramLoader::loadFile(const InputFile& file) {
    const std::string name = upperCase(file.name());
    if (name.ends_with(".TEK")) return loadDrawing(file.name(), tektronix::readPlot(file.bytes()));
    if (name.ends_with(".BIN")) {
        // A listing leaves out the bits that the 2840 ignores, so it is the image that is loaded.
        const channel::Program image = readImage(file);
        source_.open(channel::listing(image.segments.front().bytes), {file.name()});
        return start(image);
    }
    checkIsText(file);
    // The editor gets a program that has mistakes too, since that is where they are mended.
    source_.open(std::string(file.text()), {file.name(), true});
    source_.run();
}

void ProgramLoader::loadDrawing(const std::string& name, const Drawing& drawing) {
    if (drawing.empty()) {
        throw Error::inFile(name, 0,
                            "there is nothing in it to draw" +
                                (drawing.notes.empty() ? "" : "; " + join(drawing.notes, "; ")));
    }
    // GSRT, GDPD and GTRU take the rest.
    const channel::Picture picture = channel::fitPicture(drawing, channel::bufferSize - 8);
    loadMade(name, "FRAME:  GSRT\n        GDPD\n" + channel::listing(picture.bytes) +
                       "        GTRU  FRAME\n");
    std::vector<std::string> notes = drawing.notes;
    if (picture.detailLost > 0) notes.push_back(picture.simplificationNote());
    if (!notes.empty()) line_.report(name + ": " + join(notes, "; "));
}

// Loads source that is not a file's own text. `name` is the file that it was made from, if any.
void ProgramLoader::loadMade(const std::string& name, const std::string& text) {
    source_.open(text, {name});
    source_.run();
}

void ProgramLoader::runText(std::string_view name, std::string_view text) {
    channel::Program program = channel::assemble(name, plainText(text));
    start(std::move(program));
    source_.setRunning(true);
    markLines();
}

void ProgramLoader::start(channel::Program program) {
    const std::uint64_t before = buffer_.stores();
    for (const auto& segment : program.segments) {
        Address address = segment.address;
        for (const Byte byte : segment.bytes) {
            regenerator_.noteWritten(address);
            buffer_.store(address++, byte);
        }
    }
    for (const Address cursor : program.cursors) buffer_.setCursor(cursor, true);
    const Address first = program.start;
    inspector_.noteLoaded(std::move(program), before);
    regenerator_.startAfresh(first);
    buffer_.announce();
}

void ProgramLoader::markLines() {
    const channel::Program* program = inspector_.program();
    const auto lineOf = [&](std::optional<Address> address) {
        return program != nullptr && address ? program->lineAt(*address) : std::nullopt;
    };
    source_.markLines(lineOf(inspector_.currentAddress()), lineOf(inspector_.selectedAddress()));
    if (program == nullptr) source_.setRunning(false);
}

}  // namespace multidrop::ibm2250
