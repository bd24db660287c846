#pragma once

#include "core/hosts/rje/report.h"

namespace multidrop::rje {

// Runs a job's steps: LIST, SORT and PUNCH. A deck that names none of them is listed.
void runSteps(const Job& job, Report& report, bool remoteHasPunch);

}  // namespace multidrop::rje
