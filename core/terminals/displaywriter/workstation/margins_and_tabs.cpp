#include <algorithm>
#include <utility>

#include "core/terminals/displaywriter/workstation/common_pages.h"

namespace multidrop::displaywriter {
namespace {

constexpr auto instructions = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"MOVE MARGINS:", "With ← or →, put the cursor on a margin (« or »)."},
    {"", "SPACE and BKSP then move it."},
    {"SET TAB:", "Put the cursor where the tab is wanted; press TAB."},
    {"CLEAR TAB:", "Put the cursor on the tab (▼); press DEL."},
    {"MOVE TABS:", "Put the cursor on a tab. SPACE and BKSP then move it"},
    {"", "and the tabs to its right."},
    {"SET ALL TABS:", "Put the cursor on the left margin («)."},
    {"", "Type the spacing between tabs; press ENTER."},
    {"CLEAR ALL TABS:", "Put the cursor on the left margin («); press DEL."},
});

class MarginsAndTabs final : public Page {
public:
    MarginsAndTabs(Workstation& station, PageLayout format,
                   std::function<void(const PageLayout&)> finished)
        : station_(station),
          format_(std::move(format)),
          finished_(std::move(finished)),
          column_(format_.leftMargin) {}

    std::string hint() const override {
        return "Move along the scale with the arrow keys. ‹Return› finishes; ‹Esc› cancels.";
    }

    bool press(Keystroke key) override {
        if (key.function == Function::Text && key.code >= U'0' && key.code <= U'9') {
            if (column_ != format_.leftMargin) return false;
            spacing_ = (spacing_ * 10 + static_cast<int>(key.code - U'0')) % 100;
        } else if (key.enters()) {
            finish();
        } else if (key.function == Function::Left || key.function == Function::Right) {
            const int step = key.function == Function::Left ? -1 : 1;
            column_ = std::clamp(column_ + step, 1, PageLayout::columns);
            spacing_ = 0;
        } else if (key.function == Function::BoundaryLeft) {
            column_ = format_.leftMargin;
        } else if (key.function == Function::BoundaryRight) {
            column_ = format_.rightMargin;
        } else if (key.is(control::del) && column_ == format_.leftMargin) {
            format_.tabs.reset();
        } else if (key.is(control::ht) || key.is(control::del)) {
            format_.tabs[column_] = key.is(control::ht);
        } else {
            return (key.is(U' ') || key.is(control::bs)) && move(key.is(U' ') ? 1 : -1);
        }
        return true;
    }

    void draw(DisplayImage& image) override {
        image.clearFrom(DisplayImage::headerRow);
        for (int column = 1; column <= PageLayout::columns; ++column) {
            image.lines[scaleRow][column - 1] = scaleMark(column);
        }
        image.centre(5, "MARGINS AND TABS", {.bright = true});
        int row = 6;
        for (const auto& [task, how] : instructions) {
            row += task.empty() ? 1 : 2;
            image.write(row - 1, 20 - static_cast<int>(task.size()), task);
            image.write(row - 1, 22, how);
        }
        image.write(DisplayImage::promptRow, 0,
                    spacing_ > 0 ? "Spacing between tabs: " + std::to_string(spacing_)
                                 : "When finished with this menu, press ENTER.");
        image.audit = "Position " + std::to_string(column_);
        image.cursor = {scaleRow, column_ - 1};
    }

private:
    static constexpr int scaleRow = 3;

    Cell scaleMark(int column) const {
        if (column == format_.leftMargin) return {U'«', {.bright = true}};
        if (column == format_.rightMargin) return {U'»', {.bright = true}};
        if (format_.tabs[column]) return {U'▼', {.bright = true}};
        if (column % 10 == 0) return {static_cast<char32_t>(U'0' + column / 10)};
        return {column % 5 == 0 ? U':' : U'.'};
    }

    void finish() {
        if (spacing_ > 0) return format_.setAllTabs(std::exchange(spacing_, 0));
        finished_(format_);
        station_.close();
    }

    bool move(int step) {
        const int to = column_ + step;
        if (to < 1 || to > PageLayout::columns) return false;
        if (column_ == format_.leftMargin && to < format_.rightMargin) {
            format_.leftMargin = to;
        } else if (column_ == format_.rightMargin && to > format_.leftMargin) {
            format_.rightMargin = to;
        } else if (format_.tabs[column_]) {
            const auto moved = format_.tabs >> column_ << column_;
            format_.tabs = (format_.tabs ^ moved) | (step > 0 ? moved << 1U : moved >> 1U);
        } else {
            return false;
        }
        column_ = to;
        return true;
    }

    Workstation& station_;
    PageLayout format_;
    std::function<void(const PageLayout&)> finished_;
    int column_;
    int spacing_ = 0;
};

}  // namespace

std::shared_ptr<Page> marginsAndTabs(Workstation& station, const PageLayout& format,
                                     std::function<void(const PageLayout&)> finished) {
    return std::make_shared<MarginsAndTabs>(station, format, std::move(finished));
}

}  // namespace multidrop::displaywriter
