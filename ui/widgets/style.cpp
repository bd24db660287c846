#include "ui/widgets/style.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QStyleOption>

#include "ui/widgets/slim_tool_bar.h"

namespace multidrop {
namespace {

// Lines on a square of 16.
class LineSign final : public QIconEngine {
public:
    explicit LineSign(QList<QLineF> lines) : lines_(std::move(lines)) {}

    QIconEngine* clone() const override { return new LineSign(lines_); }

    void paint(QPainter* painter, const QRect& box, QIcon::Mode mode,
               QIcon::State /*state*/) override {
        const auto group = mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active;
        const double side = std::min(box.width(), box.height());
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(QRectF(box).center() - QPointF(side, side) / 2);
        painter->scale(side / 16, side / 16);
        painter->setPen(QPen(QApplication::palette().color(group, QPalette::WindowText), 1.1));
        painter->drawLines(lines_);
        painter->restore();
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

private:
    QList<QLineF> lines_;
};

QList<QLineF> signLines(QStyle::StandardPixmap which) {
    switch (which) {
    case QStyle::SP_TitleBarCloseButton:
    case QStyle::SP_DockWidgetCloseButton:
    case QStyle::SP_LineEditClearButton: return {{4, 4, 12, 12}, {4, 12, 12, 4}};
    case QStyle::SP_TitleBarNormalButton:
        return {{4, 12, 11.5, 4.5}, {6, 4.5, 11.5, 4.5}, {11.5, 4.5, 11.5, 10}};
    case QStyle::SP_ToolBarHorizontalExtensionButton:
        return {{3, 4, 7, 8}, {7, 8, 3, 12}, {9, 4, 13, 8}, {13, 8, 9, 12}};
    default: return {};
    }
}

bool isSlim(const QWidget* widget) {
    return dynamic_cast<const SlimToolBar*>(widget) != nullptr;
}

}  // namespace

QIcon Style::standardIcon(StandardPixmap which, const QStyleOption* option,
                          const QWidget* widget) const {
    const QList<QLineF> lines = signLines(which);
    return lines.empty() ? QProxyStyle::standardIcon(which, option, widget)
                         : QIcon(new LineSign(lines));
}

int Style::pixelMetric(PixelMetric metric, const QStyleOption* option,
                       const QWidget* widget) const {
    const bool room = metric == PM_ToolBarFrameWidth || metric == PM_ToolBarItemMargin ||
                      metric == PM_ToolBarItemSpacing;
    return room ? 0 : QProxyStyle::pixelMetric(metric, option, widget);
}

void Style::drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                        const QWidget* widget) const {
    if (element != CE_ToolBar) QProxyStyle::drawControl(element, option, painter, widget);
}

// A slim bar's menu has its arrow in its words.
void Style::drawComplexControl(ComplexControl control, const QStyleOptionComplex* option,
                               QPainter* painter, const QWidget* widget) const {
    const auto* button = qstyleoption_cast<const QStyleOptionToolButton*>(option);
    if (button == nullptr || widget == nullptr || !isSlim(widget->parentWidget()))
        return QProxyStyle::drawComplexControl(control, option, painter, widget);
    QStyleOptionToolButton plain = *button;
    plain.features.setFlag(QStyleOptionToolButton::HasMenu, false);
    QProxyStyle::drawComplexControl(control, &plain, painter, widget);
}

}  // namespace multidrop
