#include "core/terminals/sd1110/control_unit.h"

namespace multidrop::sd1110 {

using namespace polled;

// 5.2.1 gives the memory's size. At 100 cycles it is six full lines and 20 characters, option 10's
// 500.
ControlUnit::ControlUnit(const Context& context, const Options& options, Observer observer)
    : options_(options),
      observer_(std::move(observer)),
      memory_(options.columns, options.fastRefresh ? 512 : 1105),
      editor_(memory_),
      line_(
          context,
          {.controlAddress = options_.address.control, .bitsPerSecond = 2400, .turnaround = 8500us},
          *this) {}

bool ControlUnit::transferring() const {
    return sequence_ == Sequence::SendingMessage || sequence_ == Sequence::SendingMemory ||
           sequence_ == Sequence::Writing;
}

Lock ControlUnit::lock() const {
    if (transferring() || sequence_ == Sequence::Selected) return Lock::Transfer;
    if (wait_ == Wait::None) return Lock::None;
    return wait_ == Wait::RequestOut ? Lock::RequestOut : Lock::WaitAcknowledge;
}

bool ControlUnit::idle() const {
    return line_.idle() && sequence_ == Sequence::None && wait_ != Wait::RequestOut;
}

std::optional<std::size_t> ControlUnit::keyData(char code) {
    if (lock() != Lock::None) return std::nullopt;
    const std::size_t before = memory_.loadMarker() - memory_.lineStart(memory_.loadMarker());
    const bool stored = editor_.enter(code);
    observer_.changed();
    return stored ? std::optional(before % memory_.columns() + 1) : std::nullopt;
}

void ControlUnit::key(Function function) {
    const bool diagonal = function == Function::Diagonal || function == Function::ControlDiagonal;
    const bool reset = function == Function::Reset || function == Function::ControlReset;
    if (reset ? transferring() : !diagonal && lock() != Lock::None) return;
    if (function != Function::Insert && function != Function::Reset &&
        function != Function::Return) {
        editor_.endInsert();
    }
    switch (function) {
    case Function::Return: editor_.enter(lf); break;
    case Function::Insert: editor_.beginInsert(); break;
    case Function::Delete: editor_.remove(); break;
    case Function::Transmit: transmit(); break;
    case Function::StartFrom:
        if (memory_.format() == Format::Closed) break;
        memory_.setUnloadMarker(memory_.loadMarker());
        partial_ = true;
        break;
    case Function::Reset:
        partial_ = false;
        if (wait_ == Wait::RequestOut || memory_.format() == Format::Closed) wait_ = Wait::None;
        break;
    case Function::ControlReset:
        erase();
        wait_ = Wait::None;
        break;
    default: move(function);
    }
    observer_.changed();
}

void ControlUnit::move(Function function) {
    const Fields fields(memory_);
    const std::size_t cursor = memory_.loadMarker();
    switch (function) {
    case Function::Left: return memory_.setLoadMarker(fields.left(cursor));
    case Function::Right: return memory_.setLoadMarker(fields.right(cursor));
    case Function::Up: return memory_.setLoadMarker(fields.up(cursor));
    case Function::Down: return memory_.setLoadMarker(fields.down(cursor));
    case Function::ControlDiagonal: return memory_.setLoadMarker(fields.firstLegal());
    default: return memory_.setLoadMarker(fields.lastLegal());
    }
}

// 5.1.1, option 1.
void ControlUnit::transmit() {
    const bool stays =
        partial_ && options_.partialCursorStays && memory_.loadMarker() >= memory_.unloadMarker();
    if (!stays) move(Function::Diagonal);
    wait_ = Wait::RequestOut;
}

void ControlUnit::resetHeld() {
    if (transferring() || memory_.format() != Format::Closed) return;
    editor_.clearVariableFields();
    observer_.changed();
}

void ControlUnit::erase() {
    editor_.endInsert();
    memory_.truncate(0);
    partial_ = false;
    overflowed_ = false;
}

void ControlUnit::spoil(std::size_t position) {
    memory_.spoil(position);
    editor_.keepCursorLegal();
    observer_.changed();
}

}  // namespace multidrop::sd1110
