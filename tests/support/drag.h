#pragma once

#include <QDragEnterEvent>

namespace multidrop::test {

// Qt 6.4 takes only a QPoint here, and Qt 6.12 wants a QPointF.
inline QDragEnterEvent dragEntering(QPoint at, const QMimeData& data) {
    QT_WARNING_PUSH
    QT_WARNING_DISABLE_DEPRECATED
    return {at, Qt::CopyAction, &data, Qt::LeftButton, {}};
    QT_WARNING_POP
}

}  // namespace multidrop::test
