#include "core/terminals/ibm2250/inspector.h"

#include <algorithm>
#include <charconv>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/protocol/channel/operands.h"
#include "core/terminals/ibm2250/overlay.h"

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

Setting addressField(const std::string& help) {
    Setting field = Setting::text("address", "0000", help + ": a label, or hexadecimal");
    field.check = [](std::string_view value) -> std::optional<std::string> {
        if (parseAddress(value) || channel::isLabel(value)) return std::nullopt;
        return "a buffer address is hexadecimal, from 0 to 7FFF";
    };
    return field;
}

// A breakpoint keeps its distance from the label before it, when the program is loaded again.
std::optional<Address> movedAddress(Address address, const channel::Program& from,
                                    const channel::Program& to) {
    const auto after = from.places.upper_bound(address);
    if (after == from.places.begin())
        return to.lineAt(address) ? std::optional(address) : std::nullopt;
    const auto& [place, label] = *std::prev(after);
    if (!to.labels.contains(label)) return std::nullopt;
    return channel::wrapped((to.at(label) + address - place) & ~1);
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

void Inspector::noteLoaded(channel::Program program, std::uint64_t storesBefore) {
    Breakpoints moved;
    for (const Address address : regenerator_.breakpoints()) {
        const auto to = program_ ? movedAddress(address, *program_, program) : address;
        if (to) moved.insert(*to);
    }
    program_ = std::move(program);
    storesBefore_ = storesBefore;
    storesAfter_ = buffer_.stores();
    remainsUsed_ = false;
    listed_.reset();
    selected_.reset();
    // The last program's frame and address say nothing of this one.
    screen_.show({}, std::nullopt);
    regenerator_.setAddress(program_->start);
    regenerator_.setBreakpoints(std::move(moved));
    showSelection();
}

const channel::Program* Inspector::program() const {
    return program_ && buffer_.storedAt(program_->start) <= storesAfter_ ? &*program_ : nullptr;
}

const channel::Places& Inspector::places() const {
    static const channel::Places none;
    return program() != nullptr ? program_->places : none;
}

// A program may call on what an earlier one left, and then that is listed too.
bool Inspector::hidesRemains() const {
    if (program() == nullptr || remainsUsed_) return false;
    const auto remains = [this](Address address) {
        return buffer_.storedAt(address) <= storesBefore_ && buffer_.storedAt(address) > 0;
    };
    remainsUsed_ = (regenerator_.running() && remains(regenerator_.processor().address())) ||
                   std::ranges::any_of(screen_.lit(), remains, &Element::address);
    return !remainsUsed_;
}

const std::vector<Statement>& Inspector::statements() const {
    if (std::exchange(listed_, buffer_.stores()) == buffer_.stores()) return statements_;
    bytes_.assign(buffer_.bytes().begin(), buffer_.bytes().end());
    if (hidesRemains()) {
        for (int address = 0; address < channel::bufferSize; ++address) {
            if (buffer_.storedAt(address) <= storesBefore_) bytes_[address] = 0;
        }
    }
    statements_ = channel::disassemble(bytes_, places());
    return statements_;
}

void Inspector::regenerationChanged() {
    if (program() != nullptr && !remainsUsed_ && !hidesRemains()) listed_.reset();
    changed();
}

std::string Inspector::source() const {
    const Statement& last = statements().back();
    const bool zeros = last.mode == Mode::None && !last.isOrder &&
                       std::ranges::count(ByteSpan(bytes_).subspan(last.address), 0) == last.length;
    const std::size_t length = zeros ? last.address : bytes_.size();
    if (length == 0) throw Error::failed("the buffer is empty");
    const Address start =
        program() != nullptr ? program_->start : regenerator_.processor().address();
    return channel::listing(ByteSpan(bytes_).first(length)) + "        END   X'" + hex(start) +
           "'\n";
}

std::size_t Inspector::rowOf(Address address) const {
    const auto after = std::ranges::upper_bound(statements(), address, {}, &Statement::address);
    return after - statements_.begin() - 1;
}

std::vector<Table::Column> Inspector::columns() const {
    return {{"Addr", 4}, {"Bytes", 14}, {"Statement", 50}};
}

std::vector<std::string> Inspector::row(std::size_t index) const {
    const Statement& statement = statements().at(index);
    const int shown = statement.length > 6 ? 4 : statement.length;
    std::vector<std::string> halfwords;
    for (int i = 0; i < shown; i += 2) {
        halfwords.push_back(hex(channel::halfwordAt(bytes_, statement.address + i)));
    }
    if (shown < statement.length) halfwords.emplace_back("...");
    std::string text = channel::spelling(statement, bytes_, places());
    if (const std::string comment = meaning(statement); !comment.empty()) {
        text.resize(std::max<std::size_t>(text.size(), 13), ' ');
        text += " ; " + comment;
    }
    return {hex(statement.address), join(halfwords, " "), labelField(statement) + text};
}

// A program that has labels gets a field for them, so that its statements line up.
std::string Inspector::labelField(const Statement& statement) const {
    constexpr std::size_t width = 8;
    if (places().empty()) return {};
    const auto place = places().lower_bound(statement.address);
    const bool labelled = place != places().end() && place->first <= statement.address + 1;
    std::string field = labelled ? place->second + ": " : "";
    field.resize(std::max(field.size(), width), ' ');
    return field;
}

std::string Inspector::meaning(const Statement& statement) const {
    if (statement.isOrder &&
        channel::Order{buffer_.at(statement.address + 1)} == channel::Order::Legend) {
        const auto [key, legend] = legendAt(buffer_, statement.address);
        return "legend of key " + std::to_string(key) + ": " + legend;
    }
    if (statement.isOrder) {
        return std::string(channel::orderRule(buffer_.at(statement.address + 1)).meaning);
    }
    for (int address = statement.address; address < statement.end(); ++address) {
        if (buffer_.cursorAt(address)) return "cursor at " + hex(channel::wrapped(address));
    }
    return {};
}

std::optional<Address> Inspector::currentAddress() const {
    if (!regenerator_.held() && !regenerator_.wentDark()) return std::nullopt;
    return regenerator_.processor().address();
}

std::optional<std::size_t> Inspector::currentRow() const {
    return currentAddress() ? std::optional(rowOf(*currentAddress())) : std::nullopt;
}

bool Inspector::marked(std::size_t index) const {
    const Statement& statement = statements().at(index);
    const auto first = regenerator_.breakpoints().lower_bound(statement.address);
    return first != regenerator_.breakpoints().end() && *first < statement.end();
}

void Inspector::toggleMark(std::size_t index) {
    if (index >= rowCount()) return;
    const Statement statement = statements_[index];
    Breakpoints breakpoints = regenerator_.breakpoints();
    const auto within = [&](Address address) {
        return address >= statement.address && address < statement.end();
    };
    if (std::erase_if(breakpoints, within) == 0) breakpoints.insert(statement.address);
    regenerator_.setBreakpoints(std::move(breakpoints));
}

// A word that is both, such as FACE, is hexadecimal only if the program has no such label.
Address Inspector::addressIn(const Settings& fields) const {
    const std::string word = upperCase(fields.text("address"));
    if (program() != nullptr && program_->labels.contains(word))
        return channel::wrapped(program_->at(word));
    if (const auto address = parseAddress(word)) return *address;
    throw Error::badInput("the program has no label " + word +
                          ", and a buffer address is hexadecimal, from 0 to 7FFF");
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
         {addressField("Where to start")}},
        {"select",
         "Select an Address",
         "Finds an address in the listing, and shows what it draws",
         [this](const Settings& fields) { select(rowOf(addressIn(fields))); },
         {addressField("The address")}},
        {"break",
         "Set or Clear a Breakpoint",
         "Holds the program whenever it comes to an address",
         [this](const Settings& fields) { toggleMark(rowOf(addressIn(fields))); },
         {addressField("The address")}},
        {"clear-breakpoints", "Clear Breakpoints",
         "Clears every breakpoint. A click beside a row sets one",
         [this](const Settings&) { regenerator_.setBreakpoints({}); }},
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
