#include "core/terminals/ibm2250/inspector.h"

#include <algorithm>
#include <charconv>

#include "core/codes/text.h"

namespace multidrop::ibm2250 {
namespace {

// "2A" or "002A"
std::optional<Address> parseAddress(std::string_view text) {
    Address address = 0;
    const char* end = text.data() + text.size();
    const auto read = std::from_chars(text.data(), end, address, 16);
    if (read.ec != std::errc{} || read.ptr != end || address >= channel::bufferSize) {
        return std::nullopt;
    }
    return address;
}

Setting addressField(std::string help) {
    Setting field = Setting::text("address", "0000", std::move(help));
    field.check = [](std::string_view value) -> std::optional<std::string> {
        if (parseAddress(value)) return std::nullopt;
        return "a buffer address is hexadecimal, from 0 to 7FFF";
    };
    return field;
}

Address addressIn(const Settings& fields) {
    return *parseAddress(fields.text("address"));
}

}  // namespace

using channel::hex;
using channel::Mode;
using channel::Statement;

Inspector::Inspector(Buffer& buffer, Regenerator& regenerator, VectorScreen& screen)
    : Table("Buffer"),
      buffer_(buffer),
      regenerator_(regenerator),
      screen_(screen),
      bufferChanges_(buffer.changed.connect([this] { showSelection(); })) {
    picks_ = screen.picked.connect([this](const Element* element) {
        select(element != nullptr ? std::optional(rowOf(element->address)) : std::nullopt);
    });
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
    if (!regenerator_.held() && !regenerator_.wentDark()) return std::nullopt;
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
    changed();
}

std::string Inspector::summary() const {
    const Processor& processor = regenerator_.processor();
    if (regenerator_.held() || regenerator_.wentDark()) {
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

std::vector<Action> Inspector::actions() {
    std::vector<Action> all{
        {"hold", "Hold", "Holds the program at the end of its frame",
         [this](const Settings&) { regenerator_.hold(); }},
        {"step", "Step", "Executes one line of the buffer's listing",
         [this](const Settings&) { stepOrder(); }},
        {"step-frame", "Step a Frame", "Executes to the end of the frame",
         [this](const Settings&) { regenerator_.step([] { return true; }); }},
        {"run", "Run", "Lets a held or stopped program run on from where it is",
         [this](const Settings&) { resume(); }},
        {"start",
         "Start at an Address",
         "Does what Set Buffer Address and Start does",
         [this](const Settings& fields) { regenerator_.start(addressIn(fields)); },
         {addressField("Where to start, in hexadecimal")}},
        {"select",
         "Select an Address",
         "Finds an address in the listing, and shows what it draws",
         [this](const Settings& fields) { select(rowOf(addressIn(fields))); },
         {addressField("The address, in hexadecimal")}},
    };
    for (Action& action : all) action.submenu = "Buffer";
    return all;
}

std::vector<Table::Command> Inspector::commands() {
    std::vector<Command> all;
    for (const Action& action : actions()) {
        if (!action.fields.empty()) continue;
        all.push_back({action.title, action.help, [run = action.run] { run({}); }});
    }
    return all;
}

void Inspector::stepOrder() {
    const Statement statement = statements()[rowOf(regenerator_.processor().address())];
    regenerator_.step([&] {
        const Address address = regenerator_.processor().address();
        return !statement.isOrder && address > statement.address && address < statement.end();
    });
}

void Inspector::resume() {
    select(std::nullopt);
    regenerator_.release();
    if (!regenerator_.running()) regenerator_.start(regenerator_.processor().address());
}

}  // namespace multidrop::ibm2250
