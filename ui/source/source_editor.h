#pragma once

#include <QPlainTextEdit>
#include <map>
#include <optional>

#include "core/device/program_source.h"

namespace multidrop {

// A plain text editor with line numbers, which marks mistakes and the lines of a running program.
class SourceEditor final : public QPlainTextEdit {
public:
    explicit SourceEditor(QWidget* parent = nullptr);

    // Replaces the text as one edit, which can be undone, and keeps the place.
    void replaceText(const QString& text);
    void showMistakes(const std::vector<Mistake>& mistakes);
    void markLines(std::optional<std::size_t> current, std::optional<std::size_t> selected);
    void goToLine(std::size_t line);

protected:
    bool viewportEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    class Gutter;

    QTextCursor cursorAt(std::size_t line) const;
    void paintGutter();
    void placeGutter();
    void showMarks();

    QWidget* gutter_;
    std::map<std::size_t, QString> mistakes_;  // by line
    std::optional<std::size_t> current_;
    std::optional<std::size_t> selected_;
};

}  // namespace multidrop
