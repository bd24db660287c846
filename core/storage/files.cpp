#include "core/storage/files.h"

#include <QFileInfo>

#include <QStandardPaths>
#include "core/device/error.h"
#include "core/storage/output_file.h"
#include "core/storage/platform.h"

namespace multidrop {
namespace {

constexpr std::size_t megabyte = 1U << 20U;

Error largerThan(std::size_t limit, const std::string& path) {
    const std::string size = limit < megabyte ? std::to_string(limit / 1024) + " KB"
                                              : std::to_string(limit / megabyte) + " MB";
    return Error::inFile(path, 0, "it is larger than " + size);
}

}  // namespace

std::string readFile(const std::string& path, std::size_t limit) try {
    platform::Stream file(path, platform::Stream::Way::In);
    if (file.size() > limit) throw largerThan(limit, path);
    std::string content;
    content.reserve(file.size());
    std::string piece(1U << 16U, '\0');
    while (const std::size_t count = file.read(piece)) {
        const std::size_t total = content.size() + count;
        if (total > limit) throw largerThan(limit, path);
        // A long pipe gets all its room at once, as doubling would take twice the limit.
        if (total > content.capacity() && total > 16 * megabyte) content.reserve(limit);
        content.append(piece, 0, count);
    }
    return content;
} catch (const std::bad_alloc&) {
    throw Error::failed(path + ": there is not enough memory to read it");
}

void writeFile(const std::string& path, std::string_view content) {
    OutputFile file(path);
    file.write(content);
    file.commit();
}

void writeFile(const std::string& path, const std::function<void(QIODevice&)>& write) {
    OutputFile file(path);
    write(file.device());
    file.commit();
}

std::string extensionOf(const std::string& path) {
    return QFileInfo(QString::fromStdString(path)).suffix().toLower().toStdString();
}

std::string userDataFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppDataLocation).toStdString();
}

}  // namespace multidrop
