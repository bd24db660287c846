#pragma once

#include "core/terminals/cdc730/controller/console.h"
#include "core/terminals/cdc730/controlware/controlware.h"
#include "core/terminals/cdc730/drum/patch_loader.h"

namespace multidrop::cdc730 {

// The Buffer Controller: its power, the console's switches, and which program it runs
// (3.3.1, Appendix B).
class Controller {
public:
    enum class Program { None, Loader, Controlware };
    enum class Failure { MemoryParity, DrumParity, DrumPower, TimeOut, Warm, Overheated };

    // It starts autoloaded. Throws Error if the forms table that the settings name is missing.
    Controller(Hardware& hardware, Controlware& controlware, Clock& clock);

    Panel& panel() { return console_.panel(); }
    bool powered() const { return powered_; }
    bool running() const { return running_; }
    Program program() const { return program_; }
    bool runs(Program program) const { return running_ && program_ == program; }
    // The function key that calls the 2780 emulation after AUTOLOAD.
    std::string systemKey() const { return "F" + std::to_string(static_cast<int>(systemKey_)); }
    // What the loader last put on the digital display.
    const std::optional<LoadError>& loaderMessage() const { return loaderMessage_; }

    void character(char32_t symbol);
    void key(Function key);
    void fail(Failure failure);
    void coolDown() { warm_ = false; }
    void scan();

private:
    void pressed(Console::Switch which);
    void setPower(bool on);
    void run(Program program, bool running);
    void autoload();
    void loaderKey(Function key);
    void loadSystem();
    void readInstallationDeck();
    LoadError install(const PatchLoader& deck);
    Console::Indications indications();
    void indicateDevices(Console::Indications& shown);

    Hardware& hardware_;
    Controlware& controlware_;
    Console console_;
    Program program_ = Program::None;
    bool powered_ = true;
    bool running_ = false;
    bool memoryParityError_ = false;
    bool timedOut_ = false;
    bool warm_ = false;
    Function systemKey_ = Function::F2;
    std::optional<PatchLoader> installation_;
    std::optional<LoadError> loaderMessage_;
};

}  // namespace multidrop::cdc730
