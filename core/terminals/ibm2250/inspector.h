#pragma once

#include "core/device/station.h"
#include "core/device/table.h"
#include "core/protocol/channel/disassembler.h"
#include "core/terminals/ibm2250/regenerator.h"

namespace multidrop::ibm2250 {

// A listing of the live buffer, with the means to step one display through it.
class Inspector final : public Table {
public:
    Inspector(Buffer& buffer, Regenerator& regenerator, VectorScreen& screen);

    std::vector<Column> columns() const override;
    std::size_t rowCount() const override { return statements().size(); }
    std::vector<std::string> row(std::size_t index) const override;
    std::optional<std::size_t> currentRow() const override;
    std::optional<std::size_t> selectedRow() const override;
    void select(std::optional<std::size_t> index) override;
    std::string summary() const override;
    std::vector<Command> commands() override;

    // The inspector's actions. Those with no fields are the table's commands too.
    std::vector<Action> actions();
    void regenerationChanged() { changed(); }

private:
    const std::vector<channel::Statement>& statements() const;
    std::size_t rowOf(Address address) const;
    void showSelection();
    void stepOrder();
    void resume();
    std::string meaning(const channel::Statement& statement) const;

    Buffer& buffer_;
    Regenerator& regenerator_;
    VectorScreen& screen_;
    Subscription bufferChanges_;
    Subscription picks_;
    std::optional<Address> selected_;
    mutable std::vector<channel::Statement> statements_;
    mutable std::optional<std::uint64_t> listed_;  // the fingerprint of the buffer that was listed
};

}  // namespace multidrop::ibm2250
