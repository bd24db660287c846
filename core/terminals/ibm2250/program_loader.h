#pragma once

#include "core/device/drawing.h"
#include "core/device/program_source.h"
#include "core/device/station.h"
#include "core/device/transmitter.h"
#include "core/terminals/ibm2250/inspector.h"

namespace multidrop::ibm2250 {

// Puts the operator's own programs and pictures in the buffer, and keeps their source.
class ProgramLoader {
public:
    // `line` takes the notes for the user.
    ProgramLoader(Buffer& buffer, Regenerator& regenerator, Inspector& inspector,
                  VectorScreen& screen, Transmitter& line);

    ProgramSource& source() { return source_; }
    Loader loader();
    Action sampleAction();

private:
    void loadFile(const InputFile& file);
    void loadDrawing(const std::string& name, const Drawing& drawing);
    void loadMade(const std::string& name, const std::string& text);
    void runText(std::string_view name, std::string_view text);
    void start(channel::Program program);
    void markLines();

    Buffer& buffer_;
    Regenerator& regenerator_;
    Inspector& inspector_;
    Transmitter& line_;
    ProgramSource source_;
    bool pressed_ = false;
    std::vector<Subscription> subscriptions_;
};

}  // namespace multidrop::ibm2250
