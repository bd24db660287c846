#pragma once

#include "core/media/stacker.h"
#include "ui/cards/deck_view.h"

namespace multidrop {

// The cards that a punch has punched, to look through and save.
class StackerView final : public DeckView {
public:
    explicit StackerView(Stacker& stacker, QWidget* parent = nullptr);

    void saveUnsaved(const std::function<void()>& saved) override;

private:
    std::size_t cardsFed() const override { return stacker_.deck().size(); }
    std::size_t machineCard() const override { return std::max<std::size_t>(cardsFed(), 1) - 1; }
    CardTrack::Scene scene() const override;
    void openCard() override;

    void clear();

    Stacker& stacker_;
};

}  // namespace multidrop
