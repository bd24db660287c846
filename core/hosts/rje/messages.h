#pragma once

#include <string>
#include <string_view>

#include "core/hosts/rje/job.h"
#include "core/hosts/rje/options.h"

// What the host prints about a job, in each style. It has no calendar, so it is always noon on
// 1 January 1976.
namespace multidrop::rje {

// The operator message that a JOB card draws from JES2 or HASP.
std::string announcement(const Job& job, Style style);
// The line that is repeated on a separator page. `edge` is START or END.
std::string separatorLine(const Job& job, std::string_view edge, Style style);
// How MVS reports the end of a step.
std::string conditionMessage(const Job& job, std::string_view step, int code);
std::string abendMessage(const Job& job, std::string_view step, std::string_view systemCode);
std::string jclErrorMessage(const Job& job);
// The room and job numbers, as a punch separator card has them.
std::string laceDigits(const Job& job);

}  // namespace multidrop::rje
