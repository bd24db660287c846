#pragma once

#include <functional>
#include <map>

#include "core/line/recording.h"
#include "core/line/rfc2217_wire.h"
#include "tests/core/line/wire_rig.h"
#include "tests/fuzz/steps.h"

// Things that must survive any bytes. An exception that leaves a target is a finding.
namespace multidrop::fuzz {

// Says whether `work` ran to its end without being refused.
inline bool accepted(const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const Error&) {
        return false;
    }
}

inline void terminal(const Model& model, ByteSpan bytes) {
    Bench bench(model.settings, *model.protocol, Direction::FromHost, bytes);
    std::unique_ptr<Terminal> made;
    const Context context{bench.settings, bench.clock, bench.line, bench.store, bench.diskette};
    if (accepted([&] { made = model.create(context); })) bench.run(*made, made->stations().data());
}

inline void host(const HostKind& kind, ByteSpan bytes) {
    Bench bench(kind.settings, *kind.protocol, Direction::FromTerminal, bytes);
    std::unique_ptr<Endpoint> made;
    const HostContext context{bench.settings, bench.clock, bench.line, bench.store,
                              [](const std::string&) {}};
    if (accepted([&] { made = kind.create(context); })) bench.run(*made, nullptr);
}

inline void file(const Model& model, ByteSpan bytes) {
    Bench bench(model.settings, *model.protocol, Direction::FromHost, {});
    const auto made =
        model.create({bench.settings, bench.clock, bench.line, bench.store, bench.diskette});
    accepted([&] { made->stations()[0].loader.load("file.txt", bytes); });
    bench.clock.advance(100ms);
}

inline void telnet(ByteSpan bytes) {
    ManualClock clock;
    const Settings settings(lineSettings());
    auto made = std::make_unique<FakeWire>();
    FakeWire& far = *made;
    Rfc2217Wire wire(std::move(made), settings, clock);
    Transcript heard;
    wire.setUser(heard);
    wire.open();
    far.user().wireData(bytes);
    clock.advance(5s);
}

inline std::map<std::string, std::function<void(ByteSpan)>> targets() {
    std::map<std::string, std::function<void(ByteSpan)>> all{
        {"telnet", telnet},
        {"recording",
         [](ByteSpan bytes) { accepted([&] { Recording::parse("r", asText(bytes)); }); }},
        {"deck", [](ByteSpan bytes) { file(findModel("cdc732"), bytes); }},
        {"document", [](ByteSpan bytes) { file(findModel("displaywriter"), bytes); }},
        {"program", [](ByteSpan bytes) { file(findModel("ibm2250"), bytes); }}};
    for (const Model& model : models())
        all[model.id] = [&model](ByteSpan bytes) { terminal(model, bytes); };
    for (const HostKind& kind : hostKinds()) {
        // One that needs a further host cannot be made here.
        if (!kind.takesTo) all[kind.id] = [&kind](ByteSpan bytes) { host(kind, bytes); };
    }
    return all;
}

}  // namespace multidrop::fuzz
