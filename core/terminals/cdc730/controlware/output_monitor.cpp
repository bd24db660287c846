#include "core/terminals/cdc730/controlware/output_monitor.h"

#include <algorithm>
#include <tuple>

namespace multidrop::cdc730 {
namespace {

using Kind = OutputRecord::Kind;

constexpr Byte ht = bsc::ebcdicControls.ht;

Component componentOf(const OutputRecord& record) {
    if (record.kind == Kind::Line) return Component::Printer;
    return record.kind == Kind::Card ? Component::Punch : Component::None;
}

}  // namespace

OutputMonitor::OutputMonitor(Hardware& hardware) : hardware_(hardware) {
    hardware.printer.paper().setBacklog([this](Paper& scrap) { putBacklog(&scrap, nullptr); });
    if (hardware.punch == nullptr) return;
    hardware.punch->stacker().setBacklog([this](Stacker& spare) { putBacklog(nullptr, &spare); });
}

bool OutputMonitor::ready(Component component) const {
    if (component == Component::Printer) return hardware_.printer.ready();
    return component == Component::None || hardware_.punch->ready();
}

Component OutputMonitor::notReadyFor(const std::vector<OutputRecord>& records) const {
    for (const OutputRecord& record : records) {
        if (!ready(componentOf(record))) return componentOf(record);
    }
    return Component::None;
}

Component OutputMonitor::add(std::vector<OutputRecord> records) {
    if (records.empty()) return Component::None;
    const auto safety = records.back().kind == Kind::EndOfJob ? OutputPart::Safety::Synced
                                                              : OutputPart::Safety::Written;
    const auto line = std::ranges::find(records, Kind::Line, &OutputRecord::kind);
    if (line != records.end())
        hardware_.printer.leaveListing(line->text.empty() && line->carriage.channel == 1);
    buffers_.push_back(std::move(records));
    Paper& paper = hardware_.printer.paper();
    const bool printSafe = paper.secure(safety);
    if (printSafe && (!hardware_.punch || hardware_.punch->stacker().secure(safety)))
        return Component::None;
    buffers_.pop_back();
    // The paper's spool may have taken the block, and now takes it back.
    if (printSafe) std::ignore = paper.secure(OutputPart::Safety::Written);
    (printSafe ? hardware_.punch->mechanism() : hardware_.printer.mechanism()).stop();
    return printSafe ? Component::Punch : Component::Printer;
}

void OutputMonitor::putBacklog(Paper* paper, Stacker* stacker) const {
    TabStops stops = tabStops_;
    std::size_t first = done_;
    for (const std::vector<OutputRecord>& buffer : buffers_) {
        for (const OutputRecord& record : std::span(buffer).subspan(std::exchange(first, 0))) {
            followFormat(record, stops);
            if (record.kind == Kind::Line && paper != nullptr) {
                hardware_.printer.printOn(*paper, tabulated(record, stops), record.carriage);
            }
            if (record.kind == Kind::Card && stacker != nullptr)
                Punch::punchInto(*stacker, record.text);
        }
    }
}

Component OutputMonitor::run() {
    while (!buffers_.empty()) {
        const Component component = componentOf(buffers_.front()[done_]);
        // The end of the paper, or a full stacker, leaves room for what has been acknowledged.
        if (component == Component::Printer && !hardware_.printer.running()) return component;
        if (component == Component::Punch && !hardware_.punch->running()) return component;
        if (component == Component::Printer && hardware_.printer.busy()) break;
        if (component == Component::Punch && hardware_.punch->busy()) break;
        putNext();
    }
    return Component::None;
}

void OutputMonitor::finish() {
    while (!buffers_.empty()) putNext();
    hardware_.entry.jobs.endText();
    hardware_.printer.paper().endJob();
}

void OutputMonitor::putNext() {
    const OutputRecord& record = buffers_.front()[done_];
    followFormat(record, tabStops_);
    switch (record.kind) {
    case Kind::Line: print(record); break;
    case Kind::Card: hardware_.punch->punch(record.text); break;
    case Kind::HorizontalFormat: break;
    case Kind::EndOfJob:
        hardware_.entry.jobs.endText();
        hardware_.entry.textEnded();
        break;
    }
    if (++done_ < buffers_.front().size()) return;
    buffers_.pop_front();
    done_ = 0;
}

void OutputMonitor::print(const OutputRecord& record) {
    const Bytes text = tabulated(record, tabStops_);
    JobEntry& entry = hardware_.entry;
    const auto content = entry.jobs.take(hardware_.hopper.codePage().decode(text));
    if (record.carriage.channel == 1) entry.jobs.newPage();
    if (content == JobFollower::Content::Messages && !entry.printsMessages) return;
    if (hardware_.printer.print(text) > 0) illegalCharacter = true;
    hardware_.printer.move(record.carriage);
}

void OutputMonitor::followFormat(const OutputRecord& record, TabStops& stops) {
    if (record.kind == Kind::Card) stops.reset();
    if (record.kind != Kind::HorizontalFormat) return;
    stops.emplace();
    for (std::size_t column = 0; column < record.text.size(); ++column) {
        if (record.text[column] == ht) stops->push_back(column);
    }
}

// With no format record, an HT ends the line. Past the last stop it is one blank.
Bytes OutputMonitor::tabulated(const OutputRecord& record, const TabStops& stops) {
    if (record.transparent || std::ranges::count(record.text, ht) == 0) return record.text;
    Bytes line;
    for (const Byte character : record.text) {
        if (character != ht) {
            line.push_back(character);
            continue;
        }
        if (!stops) break;
        const auto stop = std::ranges::upper_bound(*stops, line.size());
        line.resize(stop == stops->end() ? line.size() + 1 : *stop, ebcdicBlank);
    }
    return line;
}

}  // namespace multidrop::cdc730
