#pragma once

#include <compare>
#include <cstdint>
#include <deque>
#include <vector>

#include "core/device/text_screen.h"
#include "core/terminals/displaywriter/link/line_control.h"

namespace multidrop::displaywriter {

// The Session History buffer: every code sent or received, in the row and column where the
// carrier stood. Only the last row can be empty. The oldest rows make way for new ones.
class History {
public:
    static constexpr std::size_t mostRows = 5000;

    struct Entry {
        Code code = 0;
        std::uint8_t column = 1;
        Attributes::Baseline baseline = Attributes::Baseline::Normal;
        Origin origin = Origin::Sent;
    };

    // Rows count from the start of the session.
    struct Place {
        std::size_t row = 0;
        std::size_t index = 0;

        auto operator<=>(const Place&) const = default;
    };

    explicit History(const PageLayout& format) : format_(format), column_(format.leftMargin) {}

    void append(std::u32string_view codes, Origin origin);
    // After a change of margins.
    void alignCarrier();
    // Replaces what this buffer holds with what another does.
    void takeRows(const History& other);

    std::size_t firstRow() const { return firstRow_; }
    const std::vector<Entry>& row(std::size_t number) const { return rows_[number - firstRow_]; }
    // The data entry point, and the column that it is in.
    Place end() const { return {firstRow_ + rows_.size() - 1, rows_.back().size()}; }
    int column() const { return column_; }
    std::u32string codesFrom(Place place) const;

private:
    void add(Code code, Origin origin);
    void addControl(Code code, Origin origin);
    void newRow();

    const PageLayout& format_;
    std::deque<std::vector<Entry>> rows_{1};
    std::size_t firstRow_ = 0;
    int column_;
    Attributes::Baseline baseline_ = Attributes::Baseline::Normal;
};

}  // namespace multidrop::displaywriter
