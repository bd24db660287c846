#include "ui/widgets/style.h"

#include <QStyleOption>

#include "ui/widgets/slim_tool_bar.h"

namespace multidrop {
namespace {

bool isSlim(const QWidget* widget) {
    return dynamic_cast<const SlimToolBar*>(widget) != nullptr;
}

}  // namespace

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
