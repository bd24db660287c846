#include "ui/workbench/application.h"

#include <QFontMetrics>
#include <QIcon>
#include <QThreadPool>
#include <future>

#include "core/device/resource.h"
#include "core/storage/platform.h"
#include "ui/widgets/style.h"

namespace multidrop {
namespace {

// Bare pixels, because Qt loads all its image plug-ins before it reads any picture's file.
QIcon programIcon() {
    constexpr int side = 96;
    QImage image(side, side, QImage::Format_RGBA8888);
    resource("icons/multidrop.rgba")
        .copy(reinterpret_cast<char*>(image.bits()), image.sizeInBytes());
    return QPixmap::fromImage(std::move(image));
}

}  // namespace

// Much of a start is waiting, for the display and then for the desktop. Each wait is filled with
// work that the first window needs.
std::unique_ptr<QApplication> makeWindowApplication(int& count, char** arguments) {
    QThreadPool& pool = *QThreadPool::globalInstance();
    const auto fonts = std::make_shared<std::packaged_task<void()>>(platform::fontPreparation());
    const std::future<void> fontsReady = fonts->get_future();
    pool.start([fonts] { (*fonts)(); });
    auto application = std::make_unique<QApplication>(count, arguments);
    QApplication::setStyle(new Style);
    fontsReady.wait();
    if (QApplication::platformName() == "offscreen") return application;

    pool.start(platform::reachDesktop);
    QFontMetrics(QApplication::font()).horizontalAdvance("File");
    QApplication::setWindowIcon(programIcon());
    QApplication::setDesktopFileName("multidrop");
    return application;
}

}  // namespace multidrop
