#include <array>
#include <deque>

#include "core/codes/text.h"
#include "core/hosts/graphics/display_task.h"

namespace multidrop::graphics {
namespace {

struct Field {
    enum class Rule { Any, Needed, Number };

    std::string_view caption;
    int width = 0;
    Rule rule = Rule::Any;

    std::string label() const { return std::string(caption); }
    // Why the text is refused; empty if it is valid.
    std::string fault(std::string_view text) const {
        if (rule == Rule::Needed && text.empty()) return "PLEASE FILL IN THE " + label() + ".";
        if (rule == Rule::Number && toInteger(text).value_or(0) < 1) {
            return "THE " + label() + " MUST BE A NUMBER, 1 OR MORE.";
        }
        return {};
    }
};

enum FieldIndex : std::size_t { Name, Department, Part, Quantity, Remarks };

constexpr auto fields = std::to_array<Field>({
    {"NAME", 24, Field::Rule::Needed},
    {"DEPARTMENT", 8},
    {"PART", 16, Field::Rule::Needed},
    {"QUANTITY", 4, Field::Rule::Number},
    {"REMARKS", 48},
});

constexpr std::size_t maxListed = 8;

std::string column(std::string_view text, std::size_t width) {
    std::u32string characters = fromUtf8(text);
    characters.resize(width + 2, U' ');
    return toUtf8(characters);
}

class OrderForm final : public Page {
public:
    void open(DisplayTask& display) override {
        display.lightKeys(1);
        display.log("form");
        show(display, Name, "");
    }

    void pen(DisplayTask& display, channel::Address address) override {
        for (std::size_t i = 0; i < fields.size(); ++i) {
            if (!display.isWithin(fields[i].label(), address)) continue;
            read(display);
            show(display, i, "");
        }
    }

    void key(DisplayTask& display, const channel::ManualInput& input) override {
        if (input.key == channel::ManualInput::Key::End) submit(display);
        if (input.key != channel::ManualInput::Key::Cancel) return;
        values_ = {};
        show(display, Name, "CANCELLED.");
    }

private:
    void read(const DisplayTask& display) {
        for (std::size_t i = 0; i < fields.size(); ++i) {
            std::string text;
            for (const Byte code : display.live(fields[i].label() + "_TEXT", fields[i].width)) {
                if (const char32_t character = channel::characterOf(code))
                    appendUtf8(text, character);
            }
            values_[i] = trimmed(text);
        }
    }

    void submit(DisplayTask& display) {
        read(display);
        for (std::size_t i = 0; i < fields.size(); ++i) {
            if (const std::string fault = fields[i].fault(values_[i]); !fault.empty()) {
                display.soundAlarm();
                return show(display, i, fault);
            }
        }
        const std::string number = std::to_string(++orders_);
        display.log("order " + number + ": " + join(values_, " | "));
        listed_.push_front(column(number, 5) + column(values_[Quantity], 4) +
                           column(values_[Part], 16) + column(values_[Department], 8) +
                           values_[Name]);
        if (listed_.size() > maxListed) listed_.pop_back();
        values_[Part] = values_[Quantity] = values_[Remarks] = "";
        show(display, Part, "ORDER " + number + " ACCEPTED.");
    }

    void show(DisplayTask& display, std::size_t cursor, const std::string& message) const {
        Source source = heading("PARTS ORDER");
        for (std::size_t i = 0; i < fields.size(); ++i) {
            const Field& field = fields[i];
            const int y = 883 - 60 * static_cast<int>(i);
            // The pen can choose a field by its caption or by its box.
            const Path edge =
                box({238, y - 20}, {252 + spacing(Size::Basic) * field.width, y + 18});
            source.button(field.label(), Source().write({56, y}, field.caption).draw(edge),
                          {{22, y - 7}, {34, y}, {22, y + 7}, {22, y - 7}});
            source.moveTo({252, y})
                << "GECF" << (i == cursor ? "CURSOR" : "") << field.label() + "_TEXT:";
            source.characters(values_[i], field.width);
        }
        source << "GNOP2\nLIVE:";
        source.write({56, 553}, message, Size::Large).draw({{0, 490}, {1023, 490}});
        source.write({56, 463}, "ORDER  QTY   PART              DEPT      NAME")
            .draw({{0, 438}, {1023, 438}});
        int y = 443;
        for (const std::string& order : listed_) source.write({56, y -= 40}, order);
        source.write({56, 43}, "JUMP: NEXT FIELD     END: SEND THE ORDER     CANCEL: START AGAIN");
        display.show(source.legends({"MENU"}));
    }

    std::array<std::string, fields.size()> values_;
    int orders_ = 0;
    std::deque<std::string> listed_;
};

}  // namespace

std::unique_ptr<Page> formPage() {
    return std::make_unique<OrderForm>();
}

}  // namespace multidrop::graphics
