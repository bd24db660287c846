#pragma once

#include "core/media/hopper.h"
#include "ui/cards/deck_view.h"

namespace multidrop {

// A card reader's cards, which the operator can look through, correct, add to and save.
class HopperView final : public DeckView {
public:
    explicit HopperView(Hopper& hopper, QWidget* parent = nullptr);

    void saveUnsaved(const std::function<void()>& saved) override;

private:
    std::size_t cardsFed() const override { return hopper_.read(); }
    std::size_t machineCard() const override;
    CardTrack::Scene scene() const override;
    void openCard() override;

    void addCard(std::size_t index);
    void putBackFrom(std::size_t index);
    void clear();

    Hopper& hopper_;
};

}  // namespace multidrop
