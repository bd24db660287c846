#pragma once

#include "core/device/station.h"
#include "core/device/table.h"
#include "core/protocol/channel/assembler.h"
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
    std::string markName() const override { return "breakpoint"; }
    bool marked(std::size_t index) const override;
    void toggleMark(std::size_t index) override;

    // The operator has loaded this program, with the stores that came after `storesBefore`. Its
    // labels are listed, and what earlier programs left in the buffer is not.
    void noteLoaded(channel::Program program, std::uint64_t storesBefore);
    // That program, unless a host has since written over its start.
    const channel::Program* program() const;
    std::optional<Address> currentAddress() const;
    std::optional<Address> selectedAddress() const { return selected_; }
    // What is listed, as a program that can be loaded again.
    std::string source() const;

    // The inspector's actions. Those with no fields are the table's commands too.
    std::vector<Action> actions();
    void regenerationChanged();

private:
    const std::vector<channel::Statement>& statements() const;
    std::size_t rowOf(Address address) const;
    const channel::Places& places() const;
    bool hidesRemains() const;
    Address addressIn(const Settings& fields) const;
    void showSelection();
    void stepOrder();
    void resume();
    std::string labelField(const channel::Statement& statement) const;
    std::string meaning(const channel::Statement& statement) const;

    Buffer& buffer_;
    Regenerator& regenerator_;
    VectorScreen& screen_;
    Subscription bufferChanges_;
    Subscription picks_;
    std::optional<Address> selected_;
    std::optional<channel::Program> program_;
    std::uint64_t storesBefore_ = 0;
    std::uint64_t storesAfter_ = 0;
    mutable bool remainsUsed_ = false;
    mutable Bytes bytes_;  // the buffer as it is listed
    mutable std::vector<channel::Statement> statements_;
    mutable std::optional<std::uint64_t> listed_;  // the buffer's count of stores at that time
};

}  // namespace multidrop::ibm2250
