#include "core/device/program_source.h"

namespace multidrop {

void ProgramSource::open(std::string text, Origin origin) {
    text_ = std::move(text);
    origin_ = std::move(origin);
    edited_ = running_ = false;
    current_ = selected_ = std::nullopt;
    opened();
    changed();
}

void ProgramSource::edit(std::string text) {
    text_ = std::move(text);
    edited_ = true;
    running_ = false;
    current_ = selected_ = std::nullopt;
    changed();
}

void ProgramSource::run() {
    handlers_.run(origin_.isText ? origin_.path : name(), text_);
}

void ProgramSource::markLines(std::optional<std::size_t> current,
                              std::optional<std::size_t> selected) {
    if (!running_ || (current == current_ && selected == selected_)) return;
    current_ = current;
    selected_ = selected;
    changed();
}

}  // namespace multidrop
