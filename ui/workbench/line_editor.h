#pragma once

#include <QWidget>

#include "core/connection/line_address.h"

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;

namespace multidrop {

class TroubleLabel;

// The rows of a form that choose a line: its kind, and the host, serial port or recording.
class LineEditor final : public QObject {
public:
    // `line` is as --line takes it.
    LineEditor(QFormLayout& form, const std::string& line);

    // Throws Error.
    LineAddress address() const;

private:
    const LineKind* kind() const;
    void fill(const LineAddress& address);
    void showRows();
    void listPorts();
    QString device() const;

    QFormLayout& form_;
    QComboBox* kind_;
    QLabel* help_;
    QLineEdit* host_;
    QLineEdit* port_;
    QComboBox* device_;
    QWidget* deviceRow_;
    TroubleLabel* trouble_;
    QLineEdit* file_;
    QWidget* fileRow_;
};

}  // namespace multidrop
