#include "core/terminals/cdc730/controlware/output_monitor.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop::cdc730 {
namespace {

using Kind = OutputRecord::Kind;

constexpr Byte ht = bsc::ebcdicControls.ht;
// A job's name is looked for in its first page or two.
constexpr int linesSearched = 132;

Component componentOf(const OutputRecord& record) {
    if (record.kind == Kind::Line) return Component::Printer;
    return record.kind == Kind::Card ? Component::Punch : Component::None;
}

// The name in a separator page's "START JOB 12 NAME", or in a listed "//NAME JOB"; else empty.
std::string jobNameIn(std::string_view line) {
    std::vector<std::string_view> words = split(line, ' ');
    std::erase(words, std::string_view());
    for (std::size_t i = 0; i + 1 < words.size(); ++i) {
        if (words[i + 1] != "JOB") continue;
        if (words[i].starts_with("//")) return std::string(words[i].substr(2));
        if (words[i] == "START" && i + 3 < words.size()) return std::string(words[i + 3]);
    }
    return {};
}

}  // namespace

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

void OutputMonitor::add(std::vector<OutputRecord> records) {
    if (!records.empty()) buffers_.push_back(std::move(records));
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
    hardware_.printer.paper().endJob(jobName_);
}

void OutputMonitor::putNext() {
    const OutputRecord& record = buffers_.front()[done_];
    switch (record.kind) {
    case Kind::Line: print(record); break;
    case Kind::Card:
        forgetHorizontalFormat();
        hardware_.punch->punch(record.text);
        break;
    case Kind::HorizontalFormat:
        tabStops_.emplace();
        for (std::size_t column = 0; column < record.text.size(); ++column) {
            if (record.text[column] == ht) tabStops_->push_back(column);
        }
        break;
    case Kind::EndOfJob:
        hardware_.printer.paper().endJob(std::exchange(jobName_, {}));
        jobLines_ = 0;
        break;
    }
    if (++done_ < buffers_.front().size()) return;
    buffers_.pop_front();
    done_ = 0;
}

void OutputMonitor::print(const OutputRecord& record) {
    const bool tabs = !record.transparent && std::ranges::count(record.text, ht) > 0;
    const Bytes expanded = tabs ? tabulated(record.text) : Bytes();
    const ByteSpan text = tabs ? expanded : record.text;
    if (jobName_.empty() && jobLines_ < linesSearched) {
        ++jobLines_;
        jobName_ = jobNameIn(hardware_.hopper.codePage().decode(text));
    }
    if (hardware_.printer.print(text) > 0) illegalCharacter = true;
    hardware_.printer.move(record.carriage);
}

// With no format record, an HT ends the line. Past the last stop it is one blank.
Bytes OutputMonitor::tabulated(ByteSpan text) const {
    Bytes line;
    for (const Byte character : text) {
        if (character != ht) {
            line.push_back(character);
            continue;
        }
        if (!tabStops_) break;
        const auto stop = std::ranges::upper_bound(*tabStops_, line.size());
        line.resize(stop == tabStops_->end() ? line.size() + 1 : *stop, ebcdicBlank);
    }
    return line;
}

}  // namespace multidrop::cdc730
