#pragma once

#include "core/hosts/rje/options.h"
#include "core/hosts/rje/report.h"

namespace multidrop::rje {

// Whether the job names one of the host's programs: LIST, SORT or PUNCH.
bool namesAProgram(const Job& job, const CodePage& page);
// Runs a job's steps. A deck that names none of the programs is listed.
void runSteps(const Job& job, Report& report, const Options& options);

}  // namespace multidrop::rje
