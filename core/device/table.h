#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/device/part.h"

namespace multidrop {

// Rows of text that a model works out when they are asked for, so that a table which nobody
// looks at costs nothing. Rows count from 0, and any of them may change with each notification.
class Table : public Part {
public:
    struct Column {
        std::string title;
        int width = 0;  // in characters
    };
    struct Command {
        std::string title;
        std::string help;
        std::function<void()> run;  // throws Error to refuse
    };

    using Part::Part;

    virtual std::vector<Column> columns() const = 0;
    virtual std::size_t rowCount() const = 0;
    // The row's cells, one for each column.
    virtual std::vector<std::string> row(std::size_t index) const = 0;
    // The row that the machine is working on.
    virtual std::optional<std::size_t> currentRow() const = 0;
    // The row that the user has selected.
    virtual std::optional<std::size_t> selectedRow() const = 0;
    virtual void select(std::optional<std::size_t> index) = 0;
    // One line about the whole table.
    virtual std::string summary() const = 0;
    virtual std::vector<Command> commands() = 0;

    // A mark that the user can put beside a row, such as a breakpoint. `markName` is empty if the
    // table has none.
    virtual std::string markName() const { return {}; }
    virtual bool marked(std::size_t /*index*/) const { return false; }
    virtual void toggleMark(std::size_t /*index*/) {}

    // Whether a view of the table is in sight.
    bool shown() const { return shown_; }
    void setShown(bool shown) { shown_ = shown; }

private:
    bool shown_ = false;
};

}  // namespace multidrop
