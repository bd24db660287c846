#pragma once

#include <QTimer>
#include <QWidget>
#include <optional>

#include "core/media/paper.h"
#include "ui/paper/paper_text.h"

class QLabel;
class QLineEdit;

namespace multidrop {

class PaperCanvas;

// Finds as the user types, and selects the match on the canvas.
class FindBar final : public QWidget {
public:
    FindBar(const Paper& paper, PaperCanvas& canvas, QWidget* parent);

    void open();

private:
    void keyPressEvent(QKeyEvent* event) override;
    void dismiss();
    void start(std::size_t skip, PaperSearch::Direction direction);
    void advance();

    const Paper& paper_;
    PaperCanvas& canvas_;
    QLineEdit* text_;
    QLabel* result_;
    std::optional<PaperSearch> search_;
    QTimer slices_;
};

}  // namespace multidrop
