#include "ui/crt/accessible_tube.h"

#include <QAccessibleWidget>
#include <algorithm>

#include "ui/crt/tube_view.h"

namespace multidrop {
namespace {

// The text belongs to the terminal, so a screen reader can read it but not move about in it.
class AccessibleTube final : public QAccessibleWidget, public QAccessibleTextInterface {
public:
    explicit AccessibleTube(TubeView* view) : QAccessibleWidget(view, QAccessible::Terminal) {}

    void* interface_cast(QAccessible::InterfaceType type) override {
        if (type == QAccessible::TextInterface) return static_cast<QAccessibleTextInterface*>(this);
        return QAccessibleWidget::interface_cast(type);
    }
    QString text(QAccessible::Text kind) const override {
        return kind == QAccessible::Value ? view().text() : QAccessibleWidget::text(kind);
    }
    QAccessible::State state() const override {
        QAccessible::State flags = QAccessibleWidget::state();
        flags.multiLine = true;
        return flags;
    }

    QString text(int start, int end) const override {
        return view().text().mid(start, end - start);
    }
    int characterCount() const override { return static_cast<int>(view().text().size()); }
    int cursorPosition() const override {
        return textOffset(view().text(),
                          view().shownScreen().cursorPosition().value_or(Position{}));
    }
    QRect characterRect(int offset) const override {
        const QString before = view().text().left(offset);
        const QRect cell =
            view().characterRect({static_cast<int>(before.count('\n')),
                                  static_cast<int>(before.size() - before.lastIndexOf('\n') - 1)});
        return {view().mapToGlobal(cell.topLeft()), cell.size()};
    }
    int offsetAtPoint(const QPoint& point) const override {
        const QPoint local = view().mapFromGlobal(point);
        Position position;
        const QString rows = view().text();
        for (int offset = 0; offset < rows.size(); ++offset) {
            if (view().characterRect(position).contains(local)) return offset;
            position = rows[offset] == '\n' ? Position{position.row + 1, 0}
                                            : Position{position.row, position.column + 1};
        }
        return -1;
    }
    QString attributes(int /*offset*/, int* start, int* end) const override {
        *start = 0;
        *end = characterCount();
        return {};
    }

    int selectionCount() const override { return 0; }
    void selection(int /*index*/, int* start, int* end) const override { *start = *end = 0; }
    void addSelection(int /*start*/, int /*end*/) override {}
    void removeSelection(int /*index*/) override {}
    void setSelection(int /*index*/, int /*start*/, int /*end*/) override {}
    void setCursorPosition(int /*position*/) override {}
    void scrollToSubstring(int /*start*/, int /*end*/) override {}

private:
    const TubeView& view() const { return *static_cast<TubeView*>(widget()); }
};

QAccessibleInterface* interfaceFor(const QString& /*className*/, QObject* object) {
    auto* view = dynamic_cast<TubeView*>(object);
    return view == nullptr ? nullptr : new AccessibleTube(view);
}

}  // namespace

void makeTubesAccessible() {
    QAccessible::installFactory(interfaceFor);
}

int textOffset(const QString& rows, Position position) {
    qsizetype start = 0;
    for (int row = 0; row < position.row; ++row) {
        start = rows.indexOf('\n', start) + 1;
        if (start == 0) return static_cast<int>(rows.size());
    }
    const qsizetype end = rows.indexOf('\n', start);
    return static_cast<int>(std::min(start + position.column, end < 0 ? rows.size() : end));
}

}  // namespace multidrop
