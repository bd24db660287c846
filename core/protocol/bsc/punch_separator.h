#pragma once

#include "core/codes/bytes.h"

// The lace card that JES2 and HASP punch before a job's cards, with a blank card after it. Its
// eight fields each repeat one digit, of the room number and then of the job number.
namespace multidrop::bsc {

// `ebcdicDigits` are the eight characters. A letter stands for its digit punch.
Bytes laceCard(ByteSpan ebcdicDigits);
bool isLaceCard(ByteSpan ebcdic);

}  // namespace multidrop::bsc
