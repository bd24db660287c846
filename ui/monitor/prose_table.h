#pragma once

#include <QStandardItemModel>
#include <QTableView>

namespace multidrop {

// A table with sentences among its rows, so that both scroll as one in a small space. The
// sentences and the last column wrap. All of it is plain text.
class ProseTable final : public QTableView {
public:
    enum class Tone { Plain, Quiet, Heading, Wrong };

    ProseTable();

    // Rows are added between start() and finish().
    void start();
    void addProse(const QString& text, Tone tone) { addCells({text}, tone); }
    void addCells(const QStringList& cells, Tone tone);
    void finish();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    bool isProse(int row) const { return rows_.item(row, 1) == nullptr; }
    void wrap();

    QStandardItemModel rows_;
};

}  // namespace multidrop
