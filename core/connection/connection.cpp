#include "core/connection/connection.h"

#include <cstdio>

#include "core/connection/qt_clock.h"
#include "core/connection/recording_file.h"
#include "core/device/error.h"
#include "core/line/line_settings.h"
#include "core/storage/files.h"
#include "core/storage/folder_store.h"
#include "core/storage/log_file.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

std::unique_ptr<Clock> makeClock(const RunOptions& options) {
    const bool still = options.simulated || (options.line.traits().scripted && !options.window);
    if (still) return std::make_unique<ManualClock>();
    return std::make_unique<QtClock>();
}

}  // namespace

Settings runSettings(const std::vector<Setting>& own, const RunOptions& options) {
    Settings settings(withLineSettings(own));
    settings.setPace(options.window ? Pace::Real : Pace::Fast);
    settings.setLineTraits(options.line.traits());
    if (options.line.traits().replayed) {
        for (const auto& [name, value] : readRecording(options.line.place).settings) {
            // A recording comes from someone else, so it does not choose files or folders.
            const auto setting = std::ranges::find(own, name, &Setting::name);
            if (setting == own.end() || setting->namesPath()) continue;
            try {
                settings.set(name, value);
            } catch (const Error& error) {
                throw Error::inFile(options.line.place, 0, error.what());
            }
        }
    }
    for (const auto& [name, value] : options.settings) settings.set(name, value);
    // With fewer than eight data bits, the port has dealt with parity already.
    const bool narrow = overridden({}, settings).dataBits < 8;
    if (narrow && settings.has("parity-bit") && !settings.given("parity-bit")) {
        settings.set("parity-bit", "ignore");
    }
    return settings;
}

Connection::Connection(const RunOptions& options, std::string model,
                       const std::vector<Setting>& own, const Protocol* protocol)
    : model_(std::move(model)),
      own_(own),
      protocol_(protocol),
      window_(options.window),
      quiet_(options.quiet),
      settings_(runSettings(own, options)),
      clock_(makeClock(options)),
      lineClock_(*clock_),
      line_(lineClock_, settings_, model_.empty() ? Direction::FromHost : Direction::FromTerminal),
      hold_(line_, lineClock_),
      folder_([this](const Traffic& traffic) { traceFile_->write(traceLine(traffic) + "\n"); }) {
    lineMessages_ = line_.message.connect([this](const std::string& text) { say(text); });
    line_.setFormat({});
    tapped_ = line_.tap().traffic.connect([this](const Traffic& traffic) {
        if (traceFile_) folder_.take(traffic);
        if (recordFile_) recordFile_->write(recordingLine(traffic));
    });
    const auto failed = [this](const std::string& why) { fail(why); };
    if (!options.trace.empty()) traceFile_ = std::make_unique<LogFile>(options.trace, failed);
    if (options.record.empty()) return;
    checkRecordingAppendable(options.record);
    recordFile_ = std::make_unique<LogFile>(options.record, failed);
}

Connection::~Connection() {
    line_.tap().flush();
    folder_.flush();
}

std::string Connection::recordingStart() const {
    return recordingHeader(model_, recordedKind_, own_, settings_);
}

void Connection::say(const std::string& text) {
    if (heldMessages_) return heldMessages_->push_back(text);
    message(text);
    if (!quiet_) std::fprintf(stderr, "%s\n", withoutControls(text).c_str());
}

void Connection::fail(const std::string& why) {
    failure_ = why;
    say(why);
}

void Connection::adjust(std::string_view name, std::string_view value) {
    settings_.set(name, value);
    applySettings();
}

void Connection::applySettings() {
    folder_.setFoldIdle(settings_.on("fold-idle"));
    for (const auto way : {Faults::Way::Sent, Faults::Way::Received}) {
        line_.faults(way).configure(settings_);
    }
}

void Connection::followSettings() {
    applySettings();
    line_.setFormat(line_.askedFormat());
    // Decoding costs time, so it is left out where nobody could see it.
    if (window_ || traceFile_ || recordFile_ || line_.tap().decoding()) renewDecoder();
}

void Connection::startDecoding() {
    if (!line_.tap().decoding()) renewDecoder();
}

void Connection::renewDecoder() {
    line_.tap().setDecoder([this] { return protocol_->decoder(settings_); });
}

QtClock& Connection::realClock() {
    auto* clock = dynamic_cast<QtClock*>(clock_.get());
    if (clock == nullptr) throw Error::badInput("that needs a real line, not the test line");
    return *clock;
}

void Connection::setAddress(const LineAddress& address) {
    std::unique_ptr<Wire> wire = address.kind->create(address, *this);
    WireInfo info = address.wireInfo();
    const LineKind* original = findLineKind(wire->standsFor());
    if (original != nullptr) info.standsFor = original->traits;
    recordedKind_ = (original != nullptr ? original : address.kind)->name();
    address_ = address;
    line_.setWire(std::move(wire), std::move(info));
    followSettings();
    if (recordFile_) recordFile_->write(recordingStart());
    addressChanged();
}

std::unique_ptr<Store> Connection::openStore(const std::string& name,
                                             const TextOptions& text) const {
    std::string folder = settings_.text("store");
    if (folder.empty() && window_) folder = userDataFolder();
    if (folder.empty()) return std::make_unique<MemoryStore>();
    return std::make_unique<FolderStore>(folder + "/" + name, text);
}

void Connection::connectAndWait(Duration limit) {
    // A first failure becomes the Error, and is not told as well.
    heldMessages_.emplace();
    bool wasUp = false;
    const Subscription watch =
        line_.changed.connect([&] { wasUp |= line_.state() == Line::State::Up; });
    line_.open();
    waitUntil([&] { return line_.state() != Line::State::Calling; });
    const std::vector<std::string> held = *std::exchange(heldMessages_, std::nullopt);
    const bool failed = line_.lost() && !wasUp && !line_.retrying();
    for (const std::string& text : held) {
        if (!failed || text != line_.status()) say(text);
    }
    if (failed) throw Error::failed(line_.status());
    const auto done = [&] {
        return wasUp || (!line_.retrying() && line_.state() != Line::State::Calling);
    };
    if (!waitUntil(done, limit) && !platform::interrupted()) throw Error::failed(line_.status());
}

void Connection::settle() {
    if (auto* still = dynamic_cast<ManualClock*>(clock_.get())) {
        still->advance(0us);
    } else {
        realClock().runDue(100ms);
    }
}

bool Connection::waitUntil(const std::function<bool()>& done, Duration limit) {
    auto* still = dynamic_cast<ManualClock*>(clock_.get());
    Timer deadline(*clock_);
    deadline.start(limit, [] {});
    settle();
    while (!done()) {
        if (!deadline.running() || platform::interrupted()) return false;
        if (still != nullptr) {
            still->advance(*still->nextDue() - still->now());
        } else {
            awaitEvents();
        }
    }
    return true;
}

void Connection::sleep(Duration time) {
    waitUntil([] { return false; }, time);
}

void Connection::letOutputLeave() {
    if (line_.traits().external) {
        waitUntil([this] { return line_.drained(); }, 2s);
    }
}

void Connection::finish() {
    letOutputLeave();
    line_.tap().flush();
    folder_.flush();
    if (const std::string why = line_.wire().failure(); !why.empty()) {
        throw Error::failed(line_.traits().replayed ? "the replay differed from the recording"
                                                    : why);
    }
    if (!failure_.empty()) throw Error::failed("the trace or recording is incomplete");
}

}  // namespace multidrop
