#pragma once

#include "core/device/store.h"
#include "core/terminals/cdc730/drum/drum.h"
#include "core/terminals/cdc730/peripherals/forms_table.h"

namespace multidrop::cdc730 {

// The 32 forms control matrices on the drum. The store keeps them between runs.
class FormsLibrary {
public:
    static constexpr int tables = 32;

    FormsLibrary(Drum& drum, Core& core, Store& store) : drum_(drum), core_(core), store_(store) {}

    // Loads a table into core. Nothing if it was never defined; throws Error if it is damaged.
    std::optional<FormsTable> load(int number);
    // Throws Error, also rather than replace a table that cannot be read.
    void save(int number, const FormsTable& table);

private:
    std::optional<FormsTable> stored(int number) const;
    void write(int number, const FormsTable& table);

    Drum& drum_;
    Core& core_;
    Store& store_;
    std::array<std::string, tables> onDrum_;  // each table as the store had it
};

}  // namespace multidrop::cdc730
