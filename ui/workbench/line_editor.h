#pragma once

#include <QWidget>

#include "core/connection/line_address.h"

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;

namespace multidrop {

class TroubleLabel;

// The rows of a dialog that choose a line: its kind, and the host, port, command or file.
class LineEditor final : public QObject {
public:
    enum class Kinds { Any, Fixed };

    // `line` is as --line takes it. With Kinds::Fixed only its host, port or the like is asked for.
    LineEditor(QFormLayout& form, const std::string& line, Kinds kinds);

    // Offers a `bridge:` in front of the lines that can have one.
    void offerBridge(bool offered);
    // The line as the user has left it. Throws Error.
    LineAddress address() const;

private:
    const LineKind* kind() const;
    void fill(const LineAddress& address);
    bool canBridge() const;
    void showRows();
    void listPorts();
    QString device() const;

    QFormLayout& form_;
    Kinds kinds_;
    bool bridgeOffered_ = false;
    QComboBox* kind_;
    QLabel* help_;
    QLineEdit* command_;
    QLineEdit* host_;
    QLineEdit* port_;
    QComboBox* device_;
    QWidget* deviceRow_;
    TroubleLabel* trouble_;
    QLineEdit* file_;
    QWidget* fileRow_;
    QCheckBox* bridged_;
};

}  // namespace multidrop
