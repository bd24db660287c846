#include "core/storage/job_table_file.h"

#include <QStandardPaths>

#include "core/storage/text_file.h"

namespace multidrop {

JobTable readJobTable(std::string path) {
    constexpr std::size_t maxJobTableSize = std::size_t{1} << 20U;
    if (path.empty()) {
        path = QStandardPaths::locate(QStandardPaths::AppConfigLocation, "job-table.txt")
                   .toStdString();
    }
    JobTable table = JobTable::builtIn();
    if (!path.empty()) table.add(path, readText(path, maxJobTableSize));
    return table;
}

}  // namespace multidrop
