#include "core/protocol/channel/assembler.h"

#include <algorithm>
#include <array>
#include <bitset>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/protocol/channel/commands.h"
#include "core/protocol/channel/operands.h"

namespace multidrop::channel {
namespace {

using Operands = std::vector<std::string_view>;
using Labels = decltype(Program::labels);

constexpr std::size_t maxMistakes = 1000;
// An Error names this many.
constexpr std::size_t maxMistakesNamed = 20;

const OrderRule* findOrder(std::string_view mnemonic) {
    // Most lines are data, and every order begins with G.
    if (!mnemonic.starts_with('G')) return nullptr;
    if (mnemonic == "GEIP2") mnemonic = "GEPI2";  // Table 2 and the text differ
    const auto rules = orderRules();
    const auto rule = std::ranges::find(rules, mnemonic, &OrderRule::mnemonic);
    return rule == rules.end() ? nullptr : &*rule;
}

// Table 2's parameters, as what they add to the first code of their mnemonic.
Byte withParameter(const OrderRule& rule, std::string_view operand) {
    std::string word = upperCase(operand);
    if (word.starts_with('(') && word.ends_with(')')) word = word.substr(1, word.size() - 2);
    const auto is = [&](std::string_view full) {
        return word == full || word == full.substr(0, 1);
    };
    const bool text = rule.mode == Mode::Character;
    if (is(text ? "BASIC" : "ABS")) return rule.code;
    if (text && is("LARGE")) return rule.code + 1;
    if (rule.mnemonic == "GECV" && is("SMALL")) return rule.code + 2;
    throw Error::badInput(std::string(rule.mnemonic) + " takes " +
                          (text ? "BASIC or LARGE" : "ABS or nothing") + ", not " +
                          quotedExcerpt(operand));
}

// One pass over the text. The first finds the labels, and the second is given them.
class Pass {
public:
    Pass(Address origin, const Labels* known) : here_(origin), known_(known) {}

    // Goes on after a mistake, so that all are found.
    Program run(std::string_view text);

    std::vector<Mistake> mistakes;

private:
    struct Directive {
        std::string_view name;
        void (Pass::*run)(const Operands&);
        std::size_t min;
        std::size_t max;
        std::string_view usage;
    };
    static const Directive* findDirective(std::string_view name);
    static bool isMnemonic(std::string_view word) {
        return findOrder(upperCase(word)) != nullptr || findDirective(upperCase(word)) != nullptr;
    }

    void line(std::string_view text);
    void order(const OrderRule& rule, const Operands& operands);
    void move(const Operands& operands) { deflect(operands, true); }
    void draw(const Operands& operands) { deflect(operands, false); }
    void deflect(const Operands& operands, bool blanked);
    void text(const Operands& operands);
    void field(const Operands& operands);
    void cursor(const Operands& operands);
    void legend(const Operands& operands);
    void constants(const Operands& operands);
    void storage(const Operands& operands);
    void origin(const Operands& operands);
    void equate(const Operands& operands);
    void end(const Operands& operands);

    long value(std::string_view operand, long min, long max) const;
    // The value of an operand that moves the rest of the program, so the first pass must know it.
    long settledValue(std::string_view operand, long min, long max) const;
    long checked(std::string_view operand, long min, long max, const Labels& labels) const;
    Halfword datum(std::string_view operand) const {
        return static_cast<Halfword>(value(operand, -0x8000, 0xFFFF));
    }
    void addLabel(std::string_view label);
    void bindLabels(long to);
    void needCharacterMode(std::string_view directive);
    void align();
    void emit(ByteSpan bytes);

    Program program_;
    int here_;
    const Labels* known_;
    std::vector<std::string> unbound_;
    std::bitset<bufferSize> used_;
    // Nothing after a word that is no order, since that may have been meant to enter a mode.
    std::optional<Mode> mode_ = Mode::None;
    std::uint32_t line_ = 0;
    bool overflowed_ = false;
    std::optional<Address> start_;
    bool ended_ = false;
};

const Pass::Directive* Pass::findDirective(std::string_view name) {
    constexpr std::size_t any = bufferSize;
    static constexpr auto all = std::to_array<Directive>({
        {"MOVE", &Pass::move, 2, 2, "X,Y"},
        {"DRAW", &Pass::draw, 2, 2, "X,Y"},
        {"TEXT", &Pass::text, 1, any, "'TEXT', NL, NULL or X'C1'"},
        {"FIELD", &Pass::field, 1, 1, "a number of spaces"},
        {"CURSOR", &Pass::cursor, 0, 0, "no operand"},
        {"LEGEND", &Pass::legend, 2, 2, "a function key's number and 'TEXT'"},
        {"DC", &Pass::constants, 1, any, "halfwords or X'2A82'"},
        {"DS", &Pass::storage, 1, 1, "a number of bytes"},
        {"ORG", &Pass::origin, 1, 1, "an address"},
        {"EQU", &Pass::equate, 1, 1, "a value"},
        {"END", &Pass::end, 0, 1, "the address to start at, or nothing"},
    });
    const auto found = std::ranges::find(all, name, &Directive::name);
    return found == all.end() ? nullptr : &*found;
}

void Pass::line(std::string_view text) {
    std::string_view rest = withoutComment(text);
    std::string_view word = takeWord(rest);
    if (word.empty()) return;
    if (ended_) throw Error::badInput("there is more after END");
    if (const std::size_t colon = word.find(':'); colon != std::string_view::npos) {
        addLabel(word.substr(0, colon));
        rest = withoutComment(text).substr(text.find(':') + 1);
        word = takeWord(rest);
    } else if (std::string_view after = rest;
               text.starts_with(word) && !isMnemonic(word) && isMnemonic(takeWord(after))) {
        addLabel(word);
        word = takeWord(rest);
    }
    if (word.empty()) return;

    const Operands operands = splitOperands(rest);
    if (const OrderRule* rule = findOrder(upperCase(word))) return order(*rule, operands);
    const Directive* directive = findDirective(upperCase(word));
    if (directive == nullptr) {
        if (mode_ == Mode::None || upperCase(word).starts_with('G')) mode_.reset();
        throw Error::badInput(quotedExcerpt(word) + " is not an order");
    }
    if (operands.size() < directive->min || operands.size() > directive->max) {
        throw Error::badInput(upperCase(word) + " takes " + std::string(directive->usage));
    }
    (this->*directive->run)(operands);
}

Program Pass::run(std::string_view text) {
    while (!text.empty() && mistakes.size() < maxMistakes) {
        const std::string_view next = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(next.size() + 1, text.size()));
        ++line_;
        try {
            line(next);
        } catch (const Error& mistake) {
            mistakes.push_back({line_, mistake.what()});
            if (ended_) break;
        }
    }
    if (here_ < bufferSize && here_ % 2 != 0 && !used_[here_]) align();
    bindLabels(here_);
    if (!program_.segments.empty()) {
        program_.start = start_.value_or(program_.segments.front().address);
    } else if (mistakes.empty()) {
        mistakes.push_back({0, "there are no orders in it"});
    }
    return std::move(program_);
}

void Pass::order(const OrderRule& rule, const Operands& operands) {
    mode_ = rule.mode;
    align();
    Bytes bytes{setMode, rule.code};
    const bool skips = Order{rule.code} == Order::Gnop4;
    if (operands.size() == 1 && (rule.mode == Mode::Character || rule.mode == Mode::Absolute)) {
        bytes[1] = withParameter(rule, operands[0]);
    } else if (skips && operands.size() <= 1) {
        append(bytes, operands.empty() ? Halfword{0} : datum(operands[0]));
    } else if (operands.size() == static_cast<std::size_t>(rule.operands)) {
        if (rule.operands > 0)
            append(bytes, wrapped(static_cast<int>(value(operands[0], 0, bufferSize - 1))));
        if (rule.operands > 1) append(bytes, datum(operands[1]));
    } else {
        constexpr auto usage = std::to_array<std::string_view>(
            {" has too many operands", " takes one address", " takes an address and a value"});
        throw Error::badInput(std::string(rule.mnemonic) + std::string(usage[rule.operands]));
    }
    emit(bytes);
}

void Pass::deflect(const Operands& operands, bool blanked) {
    if (!mode_) return;
    if (mode_ != Mode::Absolute && mode_ != Mode::Incremental) {
        throw Error::badInput(
            "MOVE and DRAW must follow GEVM, GEPM, GEVI2 or GEPI2; any other "
            "order ends the mode");
    }
    align();
    const bool absolute = mode_ == Mode::Absolute;
    const auto coordinate = [&](std::string_view operand) {
        return static_cast<int>(absolute ? value(operand, 0, 1023)
                                         : value(operand, minIncrement, maxIncrement));
    };
    Bytes bytes;
    (absolute ? appendAbsolute : appendIncremental)(
        bytes, {coordinate(operands[0]), coordinate(operands[1]), blanked});
    emit(bytes);
}

void Pass::text(const Operands& operands) {
    needCharacterMode("TEXT");
    for (const std::string_view operand : operands) {
        std::optional<Bytes> codes = textOperand(operand);
        if (!codes) codes = hexOperand(operand);
        if (upperCase(operand) == "NL") codes = Bytes{newLineCode};
        if (upperCase(operand) == "NULL") codes = Bytes{nullCode};
        if (!codes)
            throw Error::badInput(quotedExcerpt(operand) + " is not 'TEXT', NL, NULL or X'C1'");
        emit(*codes);
    }
}

void Pass::field(const Operands& operands) {
    needCharacterMode("FIELD");
    emit(Bytes(settledValue(operands[0], 1, bufferSize), spaceCode));
}

void Pass::cursor(const Operands& /*operands*/) {
    needCharacterMode("CURSOR");
    if (program_.cursors.empty() || program_.cursors.back() != wrapped(here_)) {
        program_.cursors.push_back(wrapped(here_));
    }
}

void Pass::legend(const Operands& operands) {
    mode_ = Mode::None;
    align();
    const std::optional<Bytes> codes = textOperand(operands[1]);
    if (!codes || codes->size() > maxLegendLength)
        throw Error::badInput("a legend is 'TEXT' of up to 16 characters");
    emit(Bytes{setMode, modeControl(Order::Legend),
               static_cast<Byte>(value(operands[0], 0, functionKeys - 1))});
    emit(*codes);
    align();
}

void Pass::constants(const Operands& operands) {
    for (const std::string_view operand : operands) {
        std::optional<Bytes> bytes = hexOperand(operand);
        if (!bytes) align();
        bindLabels(here_);
        if (!bytes) append(bytes.emplace(), datum(operand));
        emit(*bytes);
    }
}

void Pass::storage(const Operands& operands) {
    bindLabels(here_);
    emit(Bytes(settledValue(operands[0], 0, bufferSize), 0));
}

void Pass::origin(const Operands& operands) {
    here_ = static_cast<int>(settledValue(operands[0], 0, bufferSize - 1));
    if (here_ % 2 != 0) throw Error::badInput("ORG takes an even address");
    bindLabels(here_);
}

void Pass::equate(const Operands& operands) {
    if (unbound_.empty()) throw Error::badInput("EQU needs a label");
    program_.labels[unbound_.back()] = settledValue(operands[0], -0x8000, 0xFFFF);
    unbound_.pop_back();
}

void Pass::end(const Operands& operands) {
    if (!operands.empty()) start_ = static_cast<Address>(value(operands[0], 0, bufferSize - 1));
    ended_ = true;
}

long Pass::value(std::string_view operand, long min, long max) const {
    if (known_ != nullptr) return checked(operand, min, max, *known_);
    return 0;
}

long Pass::settledValue(std::string_view operand, long min, long max) const {
    return checked(operand, min, max, program_.labels);
}

long Pass::checked(std::string_view operand, long min, long max, const Labels& labels) const {
    const long result = evaluate(operand, [&](const std::string& label) -> long {
        if (label == "*") return here_;
        if (const auto found = labels.find(label); found != labels.end()) return found->second;
        throw Error::badInput("the label " + quotedExcerpt(label) + " is not defined" +
                              (&labels == known_ ? "" : " above this line"));
    });
    if (result >= min && result <= max) return result;
    throw Error::badInput(std::to_string(result) + " is not from " + std::to_string(min) + " to " +
                          std::to_string(max));
}

void Pass::addLabel(std::string_view label) {
    constexpr std::size_t maxLabelsAtOnePlace = 100;
    std::string name = upperCase(label);
    if (!isLabel(name)) {
        throw Error::badInput(quotedExcerpt(label) +
                              " is not a label: a letter, then letters and digits");
    }
    if (program_.labels.contains(name) || std::ranges::count(unbound_, name) > 0) {
        throw Error::badInput("the label " + quotedExcerpt(name) + " is defined twice");
    }
    if (unbound_.size() == maxLabelsAtOnePlace)
        throw Error::badInput("one place has over 100 labels");
    unbound_.push_back(std::move(name));
}

void Pass::bindLabels(long to) {
    for (const std::string& label : unbound_) program_.labels[label] = to;
    if (!unbound_.empty() && to < bufferSize)
        program_.places[static_cast<Address>(to)] = unbound_.back();
    unbound_.clear();
}

void Pass::needCharacterMode(std::string_view directive) {
    if (mode_ && mode_ != Mode::Character) {
        throw Error::badInput(std::string(directive) + " must follow GECF or GECP");
    }
    bindLabels(here_);
}

// Text of odd length is made up with a null, and a label belongs to what follows that.
void Pass::align() {
    if (here_ % 2 != 0) emit(Bytes{nullCode});
    bindLabels(here_);
}

void Pass::emit(ByteSpan bytes) {
    auto& segments = program_.segments;
    for (const Byte byte : bytes) {
        if (here_ == bufferSize && std::exchange(overflowed_, true)) return;
        if (here_ == bufferSize)
            throw Error::badInput("the program runs past the buffer's end, 7FFF");
        const Address address = wrapped(here_++);
        if (used_[address]) throw Error::badInput("address " + hex(address) + " is used twice");
        used_.set(address);
        if (program_.lines.size() <= address) program_.lines.resize(address + 1);
        program_.lines[address] = line_;
        if (segments.empty() || segments.back().address + segments.back().bytes.size() != address) {
            segments.push_back({address, {}});
        }
        segments.back().bytes.push_back(byte);
    }
}

Program bothPasses(std::string_view text, Address origin, std::vector<Mistake>& mistakes) {
    Pass first(origin, nullptr);
    Program found = first.run(text);
    mistakes = first.mistakes;
    // A first pass that gave up has not seen every label.
    if (mistakes.size() == maxMistakes) return found;
    Pass second(origin, &found.labels);
    Program program = second.run(text);
    mistakes = second.mistakes;
    return program;
}

}  // namespace

Program assemble(std::string_view name, std::string_view text, Address origin) {
    std::vector<Mistake> mistakes;
    Program program = bothPasses(text, origin, mistakes);
    if (mistakes.empty()) return program;
    std::vector<std::string> lines;
    for (const Mistake& mistake :
         std::span(mistakes).first(std::min(mistakes.size(), maxMistakesNamed))) {
        lines.emplace_back(Error::inFile(name, mistake.line, mistake.cause).what());
    }
    if (lines.size() < mistakes.size()) lines.emplace_back("and there are more mistakes");
    throw Error::badInput(join(lines, "\n"));
}

std::vector<Mistake> findMistakes(std::string_view text) {
    std::vector<Mistake> mistakes;
    bothPasses(text, 0, mistakes);
    return mistakes;
}

}  // namespace multidrop::channel
