// The system's headers that nearly every file of a layer includes. They take most of a file's time.
#include <algorithm>
#include <array>
#include <chrono>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#ifdef QT_CORE_LIB
#include <QObject>
#include <QString>
#include <QTimer>
#endif

#ifdef QT_WIDGETS_LIB
#include <QPainter>
#include <QWidget>
#endif
