#pragma once

#include "core/media/jobs/job_table.h"

namespace multidrop {

// The built-in job table, behind the user's rows: those of the file, or if `path` is empty, of
// job-table.txt in the folder of the profiles, if that is there. Throws Error.
JobTable readJobTable(std::string path);

}  // namespace multidrop
