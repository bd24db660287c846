#include "core/terminals/ibm2250/inspector.h"

#include <algorithm>

#include "core/codes/text.h"

namespace multidrop::ibm2250 {

using channel::hex;
using channel::Mode;
using channel::Statement;

Inspector::Inspector(Buffer& buffer, Regenerator& regenerator, VectorScreen& screen)
    : Table("Buffer"),
      buffer_(buffer),
      regenerator_(regenerator),
      screen_(screen),
      bufferChanges_(buffer.observe([this] { showSelection(); })) {
    screen.onPicked = [this](const Element* element) {
        select(element != nullptr ? std::optional(rowOf(element->address)) : std::nullopt);
    };
}

const std::vector<Statement>& Inspector::statements() const {
    if (std::exchange(listed_, buffer_.fingerprint()) != buffer_.fingerprint()) {
        statements_ = channel::disassemble(buffer_.bytes());
    }
    return statements_;
}

std::size_t Inspector::rowOf(Address address) const {
    const auto after = std::ranges::upper_bound(statements(), address, {}, &Statement::address);
    return after - statements_.begin() - 1;
}

std::vector<Table::Column> Inspector::columns() const {
    return {{"Addr", 4}, {"Bytes", 14}, {"Statement", 42}};
}

std::vector<std::string> Inspector::row(std::size_t index) const {
    const Statement& statement = statements().at(index);
    const int shown = statement.length > 6 ? 4 : statement.length;
    std::vector<std::string> halfwords;
    for (int i = 0; i < shown; i += 2) {
        halfwords.push_back(hex(buffer_.halfwordAt(statement.address + i)));
    }
    if (shown < statement.length) halfwords.emplace_back("...");
    std::string text = channel::spelling(statement, buffer_.bytes());
    if (const std::string comment = meaning(statement); !comment.empty()) {
        text.resize(std::max<std::size_t>(text.size(), 13), ' ');
        text += " ; " + comment;
    }
    return {hex(statement.address), join(halfwords, " "), text};
}

std::string Inspector::meaning(const Statement& statement) const {
    if (statement.isOrder) {
        return std::string(channel::orderRule(buffer_.at(statement.address + 1)).meaning);
    }
    for (int address = statement.address; address < statement.end(); ++address) {
        if (buffer_.cursorAt(address)) return "cursor at " + hex(channel::wrapped(address));
    }
    return {};
}

std::optional<std::size_t> Inspector::currentRow() const {
    if (!regenerator_.held() && !regenerator_.abandoned()) return std::nullopt;
    return rowOf(regenerator_.processor().address());
}

std::optional<std::size_t> Inspector::selectedRow() const {
    return selected_ ? std::optional(rowOf(*selected_)) : std::nullopt;
}

void Inspector::select(std::optional<std::size_t> index) {
    selected_.reset();
    if (index && *index < rowCount()) selected_ = statements_[*index].address;
    showSelection();
}

void Inspector::showSelection() {
    std::optional<VectorScreen::AddressRange> drawn;
    if (const auto index = selectedRow()) {
        const auto first = statements_.begin() + static_cast<std::ptrdiff_t>(*index);
        // A mode order stands for all of its data.
        const auto last =
            first->isOrder
                ? std::find_if(first + 1, statements_.end(), std::mem_fn(&Statement::isOrder)) - 1
                : first;
        if (first->mode != Mode::None) drawn = {first->address, last->end()};
    }
    screen_.setHighlight(drawn);
    notify();
}

std::string Inspector::summary() const {
    const Processor& processor = regenerator_.processor();
    if (regenerator_.held() || regenerator_.abandoned()) {
        const GridPoint beam = processor.beam().position();
        return (regenerator_.running() ? "Held at " : "Stopped at ") + hex(processor.address()) +
               ", beam at " + std::to_string(beam.x) + "," + std::to_string(beam.y) +
               (processor.beam().onGrid() ? "" : " (off the grid)");
    }
    return "Running: " + counted(screen_.frame().size(), "element") + " every " +
           std::to_string(
               std::chrono::round<std::chrono::milliseconds>(regenerator_.period()).count()) +
           " ms";
}

std::vector<Table::Command> Inspector::commands() {
    return {
        {"Hold", "Holds the program at the end of its frame", [this] { regenerator_.hold(); }},
        {"Step", "Executes one line of the listing", [this] { stepOrder(); }},
        {"Frame", "Executes to the end of the frame", [this] { stepFrame(); }},
        {"Run", "Lets the program run on from where it is", [this] { resume(); }},
    };
}

void Inspector::stepOrder() {
    const Statement statement = statements()[rowOf(regenerator_.processor().address())];
    regenerator_.step([&] {
        const Address address = regenerator_.processor().address();
        return !statement.isOrder && address > statement.address && address < statement.end();
    });
}

void Inspector::stepFrame() {
    regenerator_.step([] { return true; });
}

void Inspector::resume() {
    select(std::nullopt);
    regenerator_.release();
    if (!regenerator_.running()) regenerator_.start(regenerator_.processor().address());
}

}  // namespace multidrop::ibm2250
