#pragma once

#include "core/terminals/cdc730/controlware/hardware.h"
#include "core/terminals/cdc730/drum/forms_loader.h"

namespace multidrop::cdc730 {

// What OFF mode does with cards: lists them (3.3.6.4), or after F4 loads them as forms tables.
class OffLine {
public:
    explicit OffLine(Hardware& hardware) : hardware_(hardware) {}

    // Says whether a card was read.
    bool scan();
    // F4. It holds for one deck.
    void expectForms();
    void forgetForms() { loader_.reset(); }
    bool expectsForms() const { return loader_.has_value(); }

    std::optional<LoadError> error;

private:
    void list();
    void loadForms();

    Hardware& hardware_;
    std::optional<FormsLoader> loader_;
};

}  // namespace multidrop::cdc730
