#include "core/terminals/cdc730/controller/controller.h"

#include <algorithm>

#include "core/device/error.h"

namespace multidrop::cdc730 {
namespace {

using Source = Console::Source;
using Switch = Console::Switch;

// B.5 and Appendix F.
constexpr LoadError compareError{0x007, "system F8 is the loader, whose tracks are protected"};
constexpr LoadError loadingComplete{0x099, "the patches are on the drum"};
constexpr LoadError wrongFunctionKey{0x101, "no system on the drum has that function key"};
constexpr LoadError terminalConfiguration{0x102, "a parameter on the drum is out of its range"};
constexpr LoadError peripheralConfiguration{0x103, "the printer is switched off"};

}  // namespace

Controller::Controller(Hardware& hardware, Controlware& controlware, Clock& clock)
    : hardware_(hardware),
      controlware_(controlware),
      console_(clock, hardware.display.screen(), [this](Switch which) { pressed(which); }) {
    hardware_.drum.write(layout::parameterTrack, 0, Parameters::from(hardware.settings).words);
    loadSystem();
    if (hardware_.printer.hasTape()) return;
    const int table = hardware.equipment.formsTable.value_or(1);
    try {
        if (controlware_.selectForms(table)) return;
        throw Error::badInput("forms table " + std::to_string(table) +
                              " has not been loaded; `store` names the folder that keeps them");
    } catch (const Error& error) {
        if (hardware.equipment.formsTable) throw;
        hardware_.drum.faults |= Drum::blockError;
        hardware_.line.report(error.what());
    }
}

void Controller::character(char32_t symbol) {
    if (runs(Program::Controlware)) hardware_.display.enter(symbol);
}

void Controller::key(Function key) {
    if (runs(Program::Controlware)) {
        controlware_.key(key);
    } else if (runs(Program::Loader)) {
        loaderKey(key);
    }
}

void Controller::pressed(Switch which) {
    hardware_.changed();
    if (which == Switch::PowerOn || which == Switch::PowerOff) {
        return setPower(which == Switch::PowerOn);
    }
    if (!powered_) return;
    switch (which) {
    case Switch::MasterClear:
        timedOut_ = false;
        hardware_.drum.faults &= Drum::blockError;
        return run(Program::None, false);
    case Switch::ChannelClear: return controlware_.communication().clearChannel();
    case Switch::Run: return run(program_, program_ != Program::None);
    case Switch::Stop: return run(program_, false);
    case Switch::ResetMemoryParity: memoryParityError_ = false; break;
    case Switch::Autoload: return autoload();
    case Switch::ResetDrumParity: hardware_.drum.faults &= ~Drum::blockError; break;
    default: break;
    }
}

void Controller::setPower(bool on) {
    if (std::exchange(powered_, on) == on) return;
    run(Program::None, false);
    memoryParityError_ = timedOut_ = false;
    hardware_.drum.faults = 0;
    hardware_.alarm.setSounding(false);
    hardware_.display.clear();
    hardware_.display.screen().setBlanked(!on);
}

void Controller::run(Program program, bool running) {
    if (program != program_) loaderMessage_.reset();
    program_ = program;
    running_ = running;
    controlware_.communication().setRunning(runs(Program::Controlware));
}

// The reader is stopped, so that a job in the hopper is not taken for an installation deck.
void Controller::autoload() {
    run(Program::Loader, true);
    timedOut_ = false;
    loaderMessage_.reset();
    installation_.reset();
    hardware_.drum.faults &= Drum::blockError;
    hardware_.display.clear();
    hardware_.printer.endRunaway();
    if (!hardware_.hopper.empty()) hardware_.reader.drive().stop();
}

// B.3. The diagnostics, which F0 would load, are not on this drum.
void Controller::loaderKey(Function key) {
    if (key == systemKey_) return loadSystem();
    if (key <= Function::F7) loaderMessage_ = wrongFunctionKey;
}

void Controller::loadSystem() {
    Parameters parameters;
    hardware_.drum.read(layout::parameterTrack, 0, parameters.words);
    std::ranges::copy(parameters.words, hardware_.core.begin() + layout::parametersInCore);
    if (!parameters.valid()) {
        loaderMessage_ = terminalConfiguration;
    } else if (!hardware_.printer.mechanism().powered()) {
        loaderMessage_ = peripheralConfiguration;
    } else {
        Word date = 0;
        hardware_.drum.read(layout::overlayTableTrack, layout::dateWords.front(), {&date, 1});
        controlware_.load(parameters, date);
        run(Program::Controlware, true);
    }
}

// B.2.2. Installing starts from the parameters that the settings give.
void Controller::readInstallationDeck() {
    Reader& reader = hardware_.reader;
    Hopper& hopper = hardware_.hopper;
    if (!reader.ready() || reader.busy()) return;
    if (!installation_) installation_.emplace(Parameters::from(hardware_.settings));
    loaderMessage_ = installation_->take(reader.feed());
    if (loaderMessage_) {
        hopper.stopOn(hopper.read() - 1, std::string(loaderMessage_->reason));
    } else if (installation_->ended() || hopper.empty()) {
        loaderMessage_ = install(*installation_);
    }
    if (!loaderMessage_) return;
    installation_.reset();
    if (!hopper.empty()) reader.drive().stop();
}

// B.1.2, B.8. A new loader changes nothing that an operator can see.
LoadError Controller::install(const PatchLoader& deck) {
    Drum& drum = hardware_.drum;
    if (const auto& given = deck.loaderParameters()) {
        if (given->system == 8) return drum.testMode ? loadingComplete : compareError;
        systemKey_ = static_cast<Function>(given->system);
        for (const std::size_t word : layout::dateWords) {
            drum.write(layout::overlayTableTrack, word, {&given->date, 1});
        }
    }
    drum.write(layout::parameterTrack, 0, deck.parameters().words);
    return loadingComplete;
}

void Controller::fail(Failure failure) {
    if (!powered_) throw Error::failed("the terminal is switched off");
    switch (failure) {
    case Failure::MemoryParity:
        memoryParityError_ = true;
        if (console_.stopsOnParityFault()) run(program_, false);
        break;
    case Failure::DrumParity: hardware_.drum.faults |= Drum::blockError; break;
    case Failure::DrumPower: hardware_.drum.faults |= Drum::powerFault; break;
    case Failure::TimeOut:
        timedOut_ = true;
        run(Program::None, false);
        break;
    case Failure::Overheated: setPower(false); [[fallthrough]];
    case Failure::Warm: warm_ = true; break;
    }
}

void Controller::scan() {
    if (runs(Program::Loader)) readInstallationDeck();
    if (runs(Program::Controlware)) controlware_.scan();
    console_.indicate(indications());
}

Console::Indications Controller::indications() {
    if (!powered_) return {};
    Console::Indications shown{.power = true,
                               .running = running_,
                               .memoryParityError = memoryParityError_,
                               .testMode = hardware_.drum.testMode,
                               .timeOut = timedOut_,
                               .clearToSend = hardware_.line.signal(ModemSignal::Cts),
                               .carrier = hardware_.line.signal(ModemSignal::Carrier),
                               .temperatureWarning = warm_};
    shown.error(Source::Drum) = hardware_.drum.faults;
    if (loaderMessage_) shown.error(Source::OffLine) = loaderMessage_->code;
    if (program_ == Program::Controlware) indicateDevices(shown);
    return shown;
}

// A reader or punch that is merely stopped is no error until it is needed.
void Controller::indicateDevices(Console::Indications& shown) {
    Communication& communication = controlware_.communication();
    const Conditions& conditions = communication.conditions();
    const auto& formsError = controlware_.offLine().error;
    Reader& reader = hardware_.reader;
    const bool listing =
        controlware_.switches().mode == Mode::OffLine && !hardware_.hopper.empty() && !formsError;
    if (listing || conditions.has(Condition::Read) || reader.drive().faults() != 0) {
        shown.error(Source::Reader) = reader.errorCode();
    }
    constexpr ErrorCode illegalCharacter = 0x080;
    shown.error(Source::Printer) = hardware_.printer.errorCode() |
                                   (communication.output().illegalCharacter ? illegalCharacter : 0);
    if (Punch* punch = hardware_.punch.get(); punch != nullptr && !punch->reading()) {
        shown.error(Source::Punch) = punch->errorCode();
        shown.selected(Source::Punch) = punch->busy();
    }
    if (communication.stoppedBy() == Component::Punch && !hardware_.punch->ready() &&
        shown.error(Source::Punch) == 0) {
        shown.error(Source::Punch) = Mechanism::notReady;
    }
    shown.error(Source::Communication) = conditions.errorCode();
    if (formsError) shown.error(Source::OffLine) = formsError->code;
    shown.selected(Source::Reader) = reader.busy();
    shown.selected(Source::Printer) = hardware_.printer.busy();
    shown.selected(Source::Communication) =
        communication.status() != bsc::LineControl::Status::Idle;
}

}  // namespace multidrop::cdc730
