#include "core/terminals/displaywriter/workstation/menu.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/terminals/displaywriter/workstation/common_pages.h"

namespace multidrop::displaywriter {
namespace {

class MenuPage final : public Page {
public:
    MenuPage(Workstation& station, std::function<Menu()> build)
        : station_(station), build_(std::move(build)), menu_(build_()) {}

    void update() override { menu_ = build_(); }
    std::string prompt() const override { return "Type ID letter to choose ITEM; press ENTER:"; }

    std::string hint() const override {
        if (!menu_.hint.empty()) return menu_.hint;
        return std::string("Type an item's letter and press ‹Return›. ") +
               (menu_.finished ? "‹Return› by itself finishes." : "‹Esc› goes back.");
    }

    bool press(Keystroke key) override {
        if (!key.cancels() || !menu_.cancelled) return menu_.keys && menu_.keys(key);
        std::function(menu_.cancelled)();
        return true;
    }

    // An option's choice may follow its letter: "a 2".
    void enter(const std::string& answer) override {
        std::string_view rest = answer;
        const std::string id = upperCase(takeWord(rest));
        if (id.empty() && menu_.finished) return std::function(menu_.finished)();
        const auto index = static_cast<std::size_t>(id.size() == 1 ? id.front() - 'A' : -1);
        if (index >= menu_.items.size()) throw Error::badInput("Invalid ID letter.");
        const Item item = menu_.items[index];
        if (item.choose) {
            item.choose();
        } else if (rest.empty()) {
            ask(station_, "Type YOUR CHOICE; press ENTER:",
                "Type one of the possible choices and press ‹Return›.", item.change, item.choice);
        } else {
            item.change(std::string(rest));
        }
    }

    void draw(DisplayImage& image) override {
        if (menu_.live) update();
        image.clearFrom(DisplayImage::headerRow);
        if (!menu_.context.empty()) image.context = menu_.context;
        image.centre(3, menu_.title, {.bright = true});
        image.centre(4, menu_.subtitle);
        const bool options = !menu_.items.empty() && menu_.items.front().change;
        const int left = options ? 1 : 12;
        int row = menu_.firstRow;
        constexpr Attributes ruled{.underscore = true};
        image.write(row, left, "ID", ruled);
        image.write(row, left + 4, menu_.heading, ruled);
        if (options) {
            image.write(row - 1, choiceColumn, "YOUR");
            image.write(row, choiceColumn, "CHOICE", ruled);
            image.write(row - 1, possibleColumn, "POSSIBLE");
            image.write(row, possibleColumn, "CHOICES", ruled);
        }
        row += 2;
        char id = 'a';
        for (const Item& item : menu_.items) row = drawItem(image, item, id++, row, left);
        if (menu_.finished) {
            image.write(DisplayImage::promptRow - 2, 0,
                        "When finished with this menu, press ENTER.");
        }
        if (menu_.decorate) menu_.decorate(image);
    }

private:
    static constexpr int choiceColumn = 32;
    static constexpr int possibleColumn = 44;

    static int drawLines(DisplayImage& image, std::string_view text, int row, int column) {
        for (const std::string_view line : split(text, '\n')) {
            if (row < DisplayImage::promptRow) image.write(row, column, line);
            ++row;
        }
        return row;
    }

    static int drawItem(DisplayImage& image, const Item& item, char id, int row, int left) {
        const bool apart = item.label.starts_with('\n');
        row += apart ? 1 : 0;
        if (row >= DisplayImage::promptRow) return row;
        image.write(row, left + 1, std::string(1, id), {.bright = true});
        const int below = drawLines(image, item.label.substr(apart ? 1 : 0), row, left + 4);
        // A long choice has the line to itself.
        const int wide = std::ssize(item.choice) >= possibleColumn - choiceColumn ? 1 : 0;
        image.write(row, choiceColumn, item.choice, {.bright = true});
        return std::max(below, drawLines(image, item.possible, row + wide, possibleColumn));
    }

    Workstation& station_;
    std::function<Menu()> build_;
    Menu menu_;
};

}  // namespace

std::shared_ptr<Page> menuPage(Workstation& station, std::function<Menu()> build) {
    return std::make_shared<MenuPage>(station, std::move(build));
}

Options::Options(ProgramDiskette& program, std::string_view section)
    : Options(program.read(section),
              [&program, section](const Assignment& change) { program.write(section, {change}); }) {
}

Item Options::numbered(std::string label, const std::string& name, std::vector<std::string> legends,
                       std::vector<std::string> values) const {
    if (values.empty()) {
        values = std::ranges::find(values_.described(), name, &Setting::name)->choices;
    }
    Item item{.label = std::move(label)};
    constexpr std::size_t perLine = 3;
    for (std::size_t i = 0; i < legends.size(); ++i) {
        std::string entry = std::to_string(i + 1) + " = " + legends[i];
        entry.resize(std::max<std::size_t>(entry.size() + 1, 12), ' ');
        item.possible += (i > 0 && i % perLine == 0 ? "\n" : "") + entry;
    }
    // A value that is not offered, such as "auto", is the first.
    const std::size_t index = std::ranges::find(values, values_.text(name)) - values.begin();
    item.choice = std::to_string(index % values.size() + 1);
    item.change = [change = change_, name, values](const std::string& answer) {
        const long number = toInteger(trimmed(answer)).value_or(0);
        if (number < 1 || number > std::ssize(values)) throw Error::badInput("Invalid choice.");
        change({name, values[number - 1]});
    };
    return item;
}

Item Options::yesOrNo(std::string label, const std::string& name) const {
    return numbered(std::move(label), name, {"Yes", "No"});
}

Item Options::typed(std::string label, const std::string& name, std::string possible) const {
    return {.label = std::move(label),
            .choice = values_.text(name),
            .possible = std::move(possible),
            .change = [change = change_, name](const std::string& answer) {
                change({name, answer});
            }};
}

}  // namespace multidrop::displaywriter
