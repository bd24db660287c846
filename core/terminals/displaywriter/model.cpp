#include "core/terminals/displaywriter/model.h"

#include <algorithm>
#include <utility>

#include "core/device/error.h"
#include "core/protocol/startstop/protocol.h"
#include "core/terminals/displaywriter/communication/communication_task.h"
#include "core/terminals/displaywriter/link_analysis/link_analysis.h"
#include "core/terminals/displaywriter/setup/stored_settings.h"
#include "core/terminals/displaywriter/tasks/setup_selection.h"
#include "core/terminals/displaywriter/workstation/request_tasks.h"

namespace multidrop::displaywriter {
namespace {

class Displaywriter final : public Terminal {
public:
    explicit Displaywriter(const Context& context) : machine_(context, station_) {
        station_.title = "IBM Displaywriter";
        station_.look = {"IBM Displaywriter", {0xE4DFD0}, {0x3F6C9E}};
        station_.parts = {&machine_.screen, &machine_.keyboard, &machine_.alarm};
        station_.units = {{.title = "Diskette", .parts = {&machine_.diskette}, .shown = false},
                          {.title = "Printer", .parts = {&machine_.paper}, .shown = false}};
        station_.actions = {
            {"send-document", "Send", "Send the diskette's chosen document on the line",
             [this](const Settings& /*fields*/) { sendDocument(); }},
            {"print-document", "Print", "Print the diskette's chosen document",
             [this](const Settings& /*fields*/) {
                 printDocument(machine_, chosenDocument(), machine_.defaultFormat());
             }},
            {"write-letter", "Write a Letter", "Start a new document in the diskette's pane",
             [this](const Settings& /*fields*/) { machine_.diskette.requestEditor(); }},
            {"link-analysis", "Insert Link Analysis Diskette", "Test the modem and the line",
             [this](const Settings& /*fields*/) { insertLinkAnalysis(); }}};
        station_.loader = {"Document",
                           [this](const InputFile& file) {
                               const std::string stored = machine_.diskette.load(file);
                               machine_.say(stored + " is on " + machine_.diskette.label() + ".");
                           },
                           {"send-document", "print-document"},
                           Diskette::maxDocumentSize};
        switchOn(machine_);
    }

    std::span<Station> stations() override { return {&station_, 1}; }
    void receive(ByteSpan characters) override { machine_.link.receive(characters); }
    void lineChanged(LineEvent event) override {
        if (event == LineEvent::Connected) settingsChanged();
        machine_.link.lineChanged(event);
    }
    bool idle() const override { return machine_.idle(); }

    void settingsChanged() override {
        const Context& context = machine_.context;
        const Configuration before = std::exchange(
            machine_.configuration, Configuration::of(context.settings, context.line.traits()));
        if (machine_.configuration == before) return;
        const auto mode = machine_.configuration.coding.givenMode;
        try {
            if (!machine_.task().reconfigure(before) && mode && mode != before.coding.givenMode) {
                switchOn(machine_);
            }
        } catch (const Error& error) {
            machine_.say(error.what());
        }
        machine_.refresh();
    }

    void takeOver(Terminal& old) override {
        Workstation& before = static_cast<Displaywriter&>(old).machine_;
        machine_.printer.takeOver(before.printer);
        if (const auto* session = dynamic_cast<CommunicationTask*>(&before.task()))
            session->continueOn(machine_);
    }

    void goOnLine() override {
        if (auto* session = dynamic_cast<CommunicationTask*>(&machine_.task())) {
            if (!machine_.link.enabled()) session->press({Function::CommStart});
        } else if (machine_.configuration.coding.givenMode) {
            switchOn(machine_);
        }
    }

private:
    std::string chosenDocument() const {
        if (machine_.diskette.current().empty()) {
            throw Error::failed("no document is chosen; load one, or pick one on the diskette");
        }
        return machine_.diskette.named(machine_.diskette.current());
    }

    void sendDocument() {
        if (machine_.asking()) throw Error::failed("finish or cancel the open menu first");
        machine_.task().sendDocument(chosenDocument());
    }

    void insertLinkAnalysis() {
        if (machine_.link.enabled()) throw Error::failed("the line is in use; press DISC first");
        showLinkAnalysis(machine_);
    }

    Station station_;
    Workstation machine_;
};

// For a TTY that works a host of today.
std::vector<Setting> hostSettings() {
    return {
        Setting::choice("receive-line-end", {"as-sent", "lf", "cr"},
                        "TTY: a character that is a new line even when it comes alone")
            .titled("Session", "The host ends its lines with"),
        Setting::choice("escape-sequences", {"strict", "drop"},
                        "TTY: strict prints ANSI escape sequences, as the real machine would")
            .titled("Screen", "Escape sequences"),
        Setting::integer("character-delay", 0, 0, 60'000,
                         "milliseconds to wait after each character of a document or a paste")
            .titled("Documents", "Pause after each character (ms)"),
        Setting::text(
            "wait-for", "",
            "a prompt to wait for after each line of a document or a paste; <DC1> is a control")
            .titled("Documents", "Prompt to wait for"),
    };
}

// What Unix expects of a terminal on a pty.
void suitUnix(Setting& setting) {
    static const Assignments defaults{{"mode", "tty"},
                                      {"framing", "hercules"},
                                      {"echoplex", "on"},
                                      {"overstrike", "off"},
                                      {"tab-spacing", "8"},
                                      {"reverse-video", "off"},
                                      {"escape-sequences", "drop"}};
    const auto found = std::ranges::find(defaults, setting.name, &Assignment::first);
    if (found != defaults.end())
        setting.lineDefaults.emplace_back(&LineTraits::program, found->second);
}

std::vector<Setting> settings() {
    std::vector<Setting> all{
        Setting::choice("mode", {"menu", "tty", "2741", "cmc"},
                        "start at the task menu, or go straight into a session")
            .titled("Session", "Kind of session"),
        Setting::text("setup", "", "go straight into a session with this stored setup")
            .titled("Session", "Stored setup to start with"),
        Setting::text("diskette", "", "the folder that holds the documents", Setting::Kind::Folder)
            .titled("Documents", "Documents folder"),
        encodingSetting(),
    };
    for (const auto& group : {setupOptions(), startstop::codingSettings(), modemOptions(),
                              marginOptions(), hostSettings()}) {
        all.insert(all.end(), group.begin(), group.end());
    }
    all.insert(all.end(),
               {Setting::toggle("display-codes", false, "show control codes as special graphics")
                    .titled("Screen", "Show control codes"),
                Setting::toggle("reverse-video", true, "show received text in reverse video")
                    .titled("Screen", "Reverse video for the host's text"),
                Setting::toggle("overstrike", true,
                                "strike a character over the last in its place; off replaces it, "
                                "as hosts for video terminals expect")
                    .titled("Screen", "Overstrike"),
                Setting::integer("line-delay", 0, 0, 60'000,
                                 "milliseconds to wait after each line of a document or a paste")
                    .titled("Documents", "Pause after each line (ms)"),
                Setting::integer("unlock-after", 2000, 0, 600'000,
                                 "2741 with framing=hercules: milliseconds of silence that stand "
                                 "for EOT from a host that sends none; 0 waits for ever")
                    .titled("Host", "Unlock the keyboard after (ms)")});
    for (Setting& setting : all) {
        suitUnix(setting);
        setting.live =
            setting.name != "setup" && setting.name != "diskette" && setting.name != "encoding";
    }
    return all;
}

// The host tells a 2741 from a TTY by itself, so the operator can change setups.
Assignments demoSettings(const Settings& terminal) {
    const auto options = startstop::CodingOptions::of(terminal);
    const bool cmc = options.givenMode == Mode::Cmc;
    const bool told = !options.rawFraming && options.givenMode == Mode::Ibm2741;
    return {{"mode", told || cmc ? "2741" : "auto"},
            {"keyboard", std::to_string(options.coding(cmc ? Mode::Cmc : Mode::Tty).keyboard->id)}};
}

constexpr std::string_view demoScript = R"(timeout 120
type e
key RETURN
type b
key RETURN
wait text USER ID
wait unlocked
type ada
key RETURN
wait new-text PASSWORD
wait unlocked
type engine
key RETURN
wait new-text READY
wait unlocked
type type welcome
key RETURN
wait new-text READY
wait unlocked
type calc 1981 * (355 / 113) ** 2
key RETURN
wait new-text READY
wait unlocked
type create letter
)";

}  // namespace

Model model() {
    return {
        .id = "displaywriter",
        .title = "IBM Displaywriter",
        .summary =
            "A 1981 word processor that talks as a teletypewriter, a 2741 or a Mag Card "
            "Selectric, and sends and stores documents.",
        .settings = settings(),
        .create = [](const Context& context) -> std::unique_ptr<Terminal> {
            return std::make_unique<Displaywriter>(context);
        },
        .protocol = &startstop::protocol(),
        .demoHost = "timeshare",
        .demoSettings = demoSettings,
        .demoScript = std::string(demoScript),
        .terminalType = TerminalType{.rows = 18, .columns = 80},
    };
}

}  // namespace multidrop::displaywriter
