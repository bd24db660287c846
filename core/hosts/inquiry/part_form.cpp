#include "core/hosts/inquiry/part_form.h"

#include "core/codes/text.h"

namespace multidrop::inquiry {

using namespace polled;

namespace {

constexpr std::size_t labelWidth = 13;
constexpr std::size_t valueWidth = 24;

std::string caption(const PartForm& form, const FieldRule& rule) {
    std::string text(rule.label);
    text.resize(labelWidth, ' ');
    text += form.part.get(rule.field);
    text.resize(labelWidth + valueWidth, ' ');
    return text;
}

std::string title(const PartForm& form) {
    return form.purpose == PartForm::Purpose::Add ? "ADD A PART"
                                                  : "CHANGE PART " + form.part.get(Field::Number);
}

std::string heading() {
    return std::string(labelWidth + 1, ' ') + "NOW" + std::string(valueWidth - 2, ' ') + "NEW";
}

polling::Screenful tabbed(const PartForm& form, const polling::Drop& drop,
                          const std::string& remark) {
    constexpr char firstFieldLine = firstLineAddress + 3;
    polling::Screenful screen{title(form) + lf + drop.encode(remark) + lf + heading() + lf};
    for (const FieldRule& rule : form.fields()) {
        const bool first = &rule == &form.fields().front();
        const Text start = (first ? som : ' ') + drop.encode(caption(form, rule)) + ':';
        if (first) screen.toFirstField = firstFieldLine + start;
        // The extra blank is for the EOM, or a destructive cursor.
        screen.text += start + Text(rule.width + 1, ' ') + lf;
    }
    screen.text +=
        "\nTAB GOES TO THE NEXT FIELD, AND ENTER SENDS UP TO THE CURSOR.\n"
        "AN EMPTY FIELD STAYS AS IT IS. AN EMPTY FORM CANCELS.";
    return screen;
}

// 5.3.4.1. It fits the memory of a terminal that refreshes at 100 cycles.
polling::Screenful closed(const PartForm& form, const polling::Display& display,
                          const std::string& remark) {
    const polling::Drop& drop = display.drop;
    const auto fixed = [&drop](const std::string& words) { return stp + drop.encode(words) + ep; };
    Text text = Text{cf, lf} + fixed(title(form)) + lf;
    if (!remark.empty()) text += fixed(remark) + lf;
    text += lf + fixed("RIGHT IS NEXT FIELD, XMIT SENDS") + lf +
            fixed("EMPTY FIELDS STAY, EMPTY FORM CANCELS") + lf;
    for (const FieldRule& rule : form.fields()) {
        // With a dot to spare, a field that is filled does not run on into the next.
        const std::size_t dots = rule.width + 1;
        const Text label = fixed(caption(form, rule));
        text += lf + label;
        if (label.size() + dots > display.columns) text += lf;
        text += gns + std::to_string(100 + dots).substr(1);
    }
    return {text};
}

}  // namespace

std::span<const FieldRule> PartForm::fields() const {
    return std::span(fieldRules).subspan(purpose == Purpose::Add ? 0 : 1);
}

polling::Screenful PartForm::screen(const polling::Display& display,
                                    const std::string& remark) const {
    return display.drop.isIbm() ? tabbed(*this, display.drop, remark)
                                : closed(*this, display, remark);
}

std::optional<PartForm::Entries> PartForm::read(const polling::Drop& drop, TextView message) const {
    Entries entries;
    const auto note = [&entries](Field field, std::string entry) {
        std::erase(entry, lf);
        if (!trimmed(entry).empty()) entries[field] = trimmed(entry);
    };
    if (!drop.isIbm()) {
        // An SD 1110 sends STP for each fixed field.
        const auto pieces = split(message, stp);
        if (!message.starts_with(cf) || pieces.size() <= fields().size()) return std::nullopt;
        std::size_t piece = pieces.size() - fields().size();
        for (const FieldRule& rule : fields()) note(rule.field, drop.decode(pieces[piece++]));
        return entries;
    }
    // A 2265 sends the lines up to the cursor. One that was keyed past its NL runs into the next.
    if (!message.starts_with(fields().front().label)) return std::nullopt;
    for (const TextView line : split(message, lf)) {
        const std::size_t colon = line.find(':');
        for (const FieldRule& rule : fields()) {
            if (colon == Text::npos || !trimmed(line).starts_with(rule.label)) continue;
            note(rule.field, drop.decode(line.substr(colon + 1)));
        }
    }
    return entries;
}

}  // namespace multidrop::inquiry
