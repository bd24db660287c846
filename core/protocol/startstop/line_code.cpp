#include "core/protocol/startstop/line_code.h"

#include "core/protocol/startstop/correspondence_code.h"
#include "core/protocol/startstop/hercules_2741_code.h"
#include "core/protocol/startstop/seven_bit_code.h"

namespace multidrop::startstop {

std::unique_ptr<LineCode> LineCode::create(const Coding& coding) {
    if (coding.mode == Mode::Tty) return std::make_unique<SevenBitCode>(coding);
    if (coding.isAscii()) return std::make_unique<Hercules2741Code>(coding);
    return std::make_unique<CorrespondenceCode>(coding);
}

}  // namespace multidrop::startstop
