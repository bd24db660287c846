#include "ui/workbench/application.h"

#include <QIcon>
#include <QPainter>
#include <QSvgRenderer>

#include "core/device/resource.h"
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

}  // namespace

std::unique_ptr<QApplication> makeWindowApplication(int& count, char** arguments) {
    auto application = std::make_unique<QApplication>(count, arguments);
    QApplication::setStyle(new Style);
    QApplication::setWindowIcon(programIcon());
    QApplication::setDesktopFileName("multidrop");
    return application;
}

}  // namespace multidrop
