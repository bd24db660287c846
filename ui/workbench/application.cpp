#include "ui/workbench/application.h"

#include <QFileInfo>
#include <QFontDatabase>
#include <QIcon>
#include <QPainter>
#include <QSvgRenderer>
#include <QTemporaryDir>
#include <optional>

#include "core/device/resource.h"
#include "ui/export/archive_fonts.h"
#include "ui/qt_text.h"
#include "ui/widgets/style.h"

namespace multidrop {
namespace {

QIcon programIcon() {
    QPixmap icon(96, 96);
    icon.fill(Qt::transparent);
    QPainter painter(&icon);
    QSvgRenderer(qs(resource("icons/multidrop.svg")).toUtf8()).render(&painter);
    painter.end();
    return icon;
}

// The relocatable archive brings fonts, and a fontconfig file that adds them to the system's.
// fontconfig reads its variable once, and the programs that a line starts must not inherit it.
std::unique_ptr<QApplication> startQt(int& count, char** arguments) {
    const char* const variable = "FONTCONFIG_FILE";
    const QFileInfo archiveFonts(archiveFontFile("fonts.conf"));
    if (!archiveFonts.exists() || qEnvironmentVariableIsSet(variable))
        return std::make_unique<QApplication>(count, arguments);
    qputenv(variable, QFile::encodeName(archiveFonts.canonicalFilePath()));
    // With no home folder, fontconfig would complain that it has nowhere to keep its cache.
    std::optional<QTemporaryDir> cache;
    if (!qEnvironmentVariableIsSet("HOME") && !qEnvironmentVariableIsSet("XDG_CACHE_HOME"))
        qputenv("XDG_CACHE_HOME", QFile::encodeName(cache.emplace().path()));
    auto application = std::make_unique<QApplication>(count, arguments);
    QFontDatabase::families();
    qunsetenv(variable);
    if (cache) qunsetenv("XDG_CACHE_HOME");
    return application;
}

}  // namespace

std::unique_ptr<QApplication> makeWindowApplication(int& count, char** arguments) {
    auto application = startQt(count, arguments);
    QApplication::setStyle(new Style);
    QApplication::setWindowIcon(programIcon());
    QApplication::setDesktopFileName("multidrop");
    return application;
}

}  // namespace multidrop
