#include "core/hosts/inquiry/form.h"

#include "core/codes/text.h"

namespace multidrop::inquiry {

using namespace polled;

namespace {

constexpr std::size_t labelWidth = 13;
constexpr std::size_t valueWidth = 24;

std::string caption(const Form& form, const FieldRule& rule) {
    std::string text(rule.label);
    text.resize(labelWidth, ' ');
    text += form.part.get(rule.field);
    text.resize(labelWidth + valueWidth, ' ');
    return text;
}

std::string title(const Form& form) {
    return form.purpose == Form::Purpose::Add ? "ADD A PART"
                                              : "CHANGE PART " + form.part.get(Field::Number);
}

std::string heading() {
    return std::string(labelWidth + 1, ' ') + "NOW" + std::string(valueWidth - 2, ' ') + "NEW";
}

polling::Screenful tabbed(const Form& form, const polling::Drop& drop, const std::string& remark) {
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
polling::Screenful closed(const Form& form, const polling::Display& display,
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

std::span<const FieldRule> Form::fields() const {
    return std::span(fieldRules).subspan(purpose == Purpose::Add ? 0 : 1);
}

polling::Screenful Form::screen(const polling::Display& display, const std::string& remark) const {
    return display.drop.isIbm() ? tabbed(*this, display.drop, remark)
                                : closed(*this, display, remark);
}

std::optional<Form::Entries> Form::read(const polling::Drop& drop, TextView message) const {
    // A 2265 sends each line up to the cursor's. An SD 1110 sends STP for each fixed field.
    const auto pieces = split(message, drop.isIbm() ? lf : stp);
    const bool isForm = drop.isIbm() ? message.starts_with(fields().front().label)
                                     : message.starts_with(cf) && pieces.size() > fields().size();
    if (!isForm) return std::nullopt;
    const std::size_t first = drop.isIbm() ? 0 : pieces.size() - fields().size();
    Entries entries;
    for (std::size_t i = 0; i < fields().size() && first + i < pieces.size(); ++i) {
        std::string entry = drop.decode(pieces[first + i]);
        if (drop.isIbm()) entry.erase(0, std::min(entry.find(':'), entry.size()) + 1);
        std::erase(entry, lf);
        if (!trimmed(entry).empty()) entries[fields()[i].field] = trimmed(entry);
    }
    return entries;
}

}  // namespace multidrop::inquiry
