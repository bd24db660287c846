#include "core/terminals/sd1110/fields.h"

namespace multidrop::sd1110 {

using namespace polled;

Fields::Fields(const Memory& memory)
    : memory_(memory),
      codes_(memory.codes()),
      format_(memory.format()),
      protected_(memory.protection()) {}

bool Fields::variable(std::size_t position) const {
    return position < codes_.size() && !protected_[position] && codes_[position] != lf &&
           codes_[position] != cf;
}

std::size_t Fields::fieldEnd(std::size_t position) const {
    while (variable(position)) ++position;
    return position;
}

bool Fields::legal(std::size_t position) const {
    if (format_ != Format::Closed) return !protected_[position];
    if (!variable(position)) return false;
    if (codes_[position] != ns) return true;
    for (std::size_t before = position - 1; variable(before); --before) {
        if (codes_[before] == ns) return false;
    }
    return true;
}

std::optional<std::size_t> Fields::firstLegalIn(std::size_t from, std::size_t to) const {
    for (std::size_t position = from; position <= to; ++position) {
        if (legal(position)) return position;
    }
    return std::nullopt;
}

std::size_t Fields::lastLegal() const {
    for (std::size_t position = codes_.size() + 1; position-- > 0;) {
        if (legal(position)) return position;
    }
    return codes_.size();
}

std::size_t Fields::legalFrom(std::size_t position) const {
    const auto found = firstLegalIn(position, codes_.size());
    return found ? *found : lastLegal();
}

std::size_t Fields::left(std::size_t cursor) const {
    const std::size_t positions = codes_.size() + 1;
    for (std::size_t step = 1; step < positions; ++step) {
        const std::size_t position = (cursor + positions - step) % positions;
        if (protected_[position]) break;
        if (legal(position)) return position;
    }
    return cursor;
}

std::size_t Fields::right(std::size_t cursor) const {
    const auto next = [this](std::size_t from) {
        const auto found = firstLegalIn(from, codes_.size());
        return found ? *found : firstLegal();
    };
    if (format_ != Format::Closed || !variable(cursor) || codes_[cursor] != ns) {
        return next(cursor + 1);
    }
    const std::size_t field = next(fieldEnd(cursor));
    const std::size_t firstNs = codes_.find(ns, field);
    return firstNs < fieldEnd(field) ? firstNs : field;
}

std::size_t Fields::up(std::size_t cursor) const {
    const std::size_t start = memory_.lineStart(cursor);
    const std::size_t end = start == 0 ? codes_.size() : start - 1;
    return firstLegalIn(memory_.lineStart(end), end).value_or(cursor);
}

std::size_t Fields::down(std::size_t cursor) const {
    const std::size_t end = codes_.find(lf, cursor);
    const auto below = end == Text::npos ? std::nullopt : firstLegalIn(end + 1, codes_.size());
    return below ? *below : firstLegal();
}

Text Fields::polled(std::size_t from, std::size_t to) const {
    Text text;
    for (std::size_t position = from; position < to; ++position) {
        const char code = codes_[position];
        if (code == stp || (!protected_[position] && code != ns)) text += code;
    }
    return text;
}

}  // namespace multidrop::sd1110
