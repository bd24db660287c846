#pragma once

#include <QTimer>
#include <QWidget>
#include <optional>
#include <string>

#include "core/media/diskette.h"

class QLabel;
class QLineEdit;
class QPlainTextEdit;

namespace multidrop {

// Edits one of the diskette's documents, and is its only writer meanwhile. What is typed is stored
// at each pause and whenever the focus leaves, so that Send and Print have the latest text.
class DocumentEditor final : public QWidget {
public:
    static constexpr std::size_t maxEditedSize = std::size_t{1} << 20U;

    DocumentEditor(Diskette& diskette, QWidget* parent);

    // Both throw Error. A new document reaches the diskette once something is typed in it.
    void open(const std::string& name);
    void openNew();
    bool isOpen() const { return lock_ != nullptr; }
    // Stores what has been typed, and says whether nothing is left that the diskette lacks.
    bool flush();

    Signal<> closed;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void begin(const std::string& name, const QString& text);
    // Throws Error.
    void store();
    void storeQuietly();
    void rename();
    void revert();
    void finish();
    void returnCarrierAtMargin();
    void showStatus();

    Diskette& diskette_;
    QLineEdit* nameField_;
    QPlainTextEdit* text_;
    QLabel* status_;
    Diskette::WriteLock lock_;
    std::string name_;
    std::optional<std::string> stored_;  // the file's bytes, as the editor last saw them
    QString opened_;                     // the text that Revert goes back to
    QString notice_;
    QTimer storeTimer_;
};

}  // namespace multidrop
