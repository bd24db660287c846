#include "core/terminals/sd1110/editor.h"

namespace multidrop::sd1110 {

using namespace polled;

void Editor::endInsert() {
    inserting_ = false;
    memory_.endInsertion();
}

bool Editor::enter(char code) {
    if (!Fields(memory_).legal(memory_.loadMarker())) return false;
    const bool stored = memory_.format() == Format::Closed ? enterInField(code) : enterInText(code);
    keepCursorLegal();
    return stored;
}

// A variable field keeps its size and place.
bool Editor::enterInField(char code) {
    const Fields fields(memory_);
    const std::size_t cursor = memory_.loadMarker();
    if (code == lf) {
        memory_.setLoadMarker(fields.down(cursor));
        return false;
    }
    const std::size_t replaced = inserting_ ? memory_.codes().find(ns, cursor) : cursor;
    if (replaced >= fields.fieldEnd(cursor)) return false;
    const Text text = code + memory_.codes().substr(cursor, replaced - cursor);
    memory_.replace(cursor, text.size(), text);
    memory_.setLoadMarker(cursor + 1);
    return true;
}

bool Editor::enterInText(char code) {
    const std::size_t cursor = memory_.loadMarker();
    if (cursor < memory_.size() && memory_.codes()[cursor] == lf) inserting_ = true;
    const bool atEnd = cursor == memory_.size();
    bool stored = inserting_ && !atEnd ? memory_.insert(code) : memory_.overwrite(code);
    if (memory_.loadMarker() < memory_.size() || (stored && memory_.room() > 0)) return stored;

    // 4.3.1: in a full memory the cursor stays on the last character, and each key changes it.
    const std::size_t last = memory_.size() - 1;
    if (!Fields(memory_).legal(last) || memory_.codes()[last] == lf) return stored;
    endInsert();
    if (!stored) stored = memory_.replace(last, 1, {&code, 1});
    memory_.setLoadMarker(last);
    return stored;
}

void Editor::remove() {
    const Fields fields(memory_);
    const std::size_t cursor = memory_.loadMarker();
    if (cursor == memory_.size() || !fields.legal(cursor)) return;
    if (fields.format() == Format::Closed) {
        const std::size_t length = fields.fieldEnd(cursor) - cursor;
        memory_.replace(cursor, length, memory_.codes().substr(cursor + 1, length - 1) + ns);
        memory_.setLoadMarker(cursor);
    } else if (cursor > 0 || !memory_.codes().substr(1).starts_with(cf)) {
        // The keyboard cannot set closed format, even by bringing a stray CF to the front.
        memory_.replace(cursor, 1, {});
    }
    keepCursorLegal();
}

void Editor::clearVariableFields() {
    const Fields fields(memory_);
    Text cleared = memory_.codes();
    for (std::size_t position = 0; position < cleared.size(); ++position) {
        if (fields.variable(position)) cleared[position] = ns;
    }
    memory_.replace(0, cleared.size(), cleared);
    memory_.setUnloadMarker(0);
    memory_.setLoadMarker(Fields(memory_).firstLegal());
}

void Editor::keepCursorLegal() {
    memory_.setLoadMarker(Fields(memory_).legalFrom(memory_.loadMarker()));
}

}  // namespace multidrop::sd1110
