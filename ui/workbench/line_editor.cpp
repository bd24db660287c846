#include "ui/workbench/line_editor.h"

#include <QComboBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QIntValidator>
#include <QLineEdit>
#include <QPushButton>
#include <algorithm>
#include <array>

#include "core/connection/serial_wire.h"
#include "core/device/error.h"
#include "ui/qt_text.h"
#include "ui/workbench/labels.h"

namespace multidrop {
namespace {

struct LineChoice {
    LineKind kind;
    const char* title;
    const char* help;
};

constexpr std::array lineChoices{
    LineChoice{LineKind::Tcp, "TCP",
               "Calls a host, such as a Hercules 2703 line. Bytes pass as they are."},
    LineChoice{LineKind::Telnet, "Telnet", "Calls a telnet server, such as a SIMH console."},
    LineChoice{
        LineKind::Serial, "Serial port",
        "A port, an adapter or a pty. Speed and frame are the terminal's own unless they are "
        "set below."},
    LineChoice{LineKind::Rfc2217, "Serial device server (RFC 2217)",
               "A serial port on the network, such as ser2net's."},
    LineChoice{
        LineKind::Listen, "Answer a TCP call",
        "Waits for a host or another terminal to call. 127.0.0.1 takes calls from this machine "
        "only."},
    LineChoice{LineKind::Replay, "Replay a recording",
               "Plays the host's side of a recording, as the terminal sends what it sent then."},
    LineChoice{LineKind::Demo, "Built-in host",
               "A small host inside this program, on the real protocol."},
    LineChoice{LineKind::None, "No line", "The terminal alone, for work off line."},
};

QWidget* withButton(QWidget* editor, const QString& text, const std::function<void()>& pressed) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    auto* button = new QPushButton(text);
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, pressed);
    layout->addWidget(editor, 1);
    layout->addWidget(button);
    row->setFocusProxy(editor);
    return row;
}

}  // namespace

LineEditor::LineEditor(QFormLayout& form, const std::string& line)
    : form_(form),
      kind_(new QComboBox),
      help_(noteLabel()),
      host_(new QLineEdit("127.0.0.1")),
      port_(new QLineEdit),
      device_(new QComboBox),
      deviceRow_(withButton(device_, "Look Again", [this] { listPorts(); })),
      trouble_(new TroubleLabel),
      file_(new QLineEdit),
      fileRow_(withButton(file_, "Choose…", [this] {
          const std::string path =
              QFileDialog::getOpenFileName(file_, "Choose a Recording").toStdString();
          if (!path.empty()) file_->setText(qs(path));
      })) {
    for (const LineChoice& choice : lineChoices) kind_->addItem(choice.title);
    port_->setValidator(new QIntValidator(0, 65535, port_));
    port_->setMaximumWidth(100);
    device_->setEditable(true);
    device_->setAccessibleName("Serial port");
    file_->setAccessibleName("Recording");
    form.addRow("&Line:", kind_);
    form.addRow("", help_);
    form.addRow("&Host:", host_);
    form.addRow("&Port:", port_);
    form.addRow("&Serial port:", deviceRow_);
    form.addRow("", trouble_);
    form.addRow("&Recording:", fileRow_);
    listPorts();
    try {
        fill(LineAddress::parse(line));
    } catch (const Error&) {
        // A profile's line that is none is shown as the start of a new one.
        fill({LineKind::Tcp, "127.0.0.1"});
    }
    showRows();
    connect(kind_, &QComboBox::currentIndexChanged, this, [this] { showRows(); });
    connect(device_, &QComboBox::currentTextChanged, this, [this] { showRows(); });
}

void LineEditor::fill(const LineAddress& address) {
    const auto* choice = std::ranges::find(lineChoices, address.kind, &LineChoice::kind);
    kind_->setCurrentIndex(
        static_cast<int>((choice - lineChoices.begin()) % std::ssize(lineChoices)));
    if (address.hasPort()) host_->setText(qs(address.place));
    if (address.port != 0 || address.kind == LineKind::Listen)
        port_->setText(QString::number(address.port));
    if (address.kind == LineKind::Serial) device_->setCurrentText(qs(address.place));
    if (address.kind == LineKind::Replay) file_->setText(qs(address.place));
}

LineKind LineEditor::kind() const {
    return lineChoices[kind_->currentIndex()].kind;
}

void LineEditor::listPorts() {
    const QString typed = device_->currentText();
    device_->clear();
    for (const SerialPortEntry& port : serialPorts()) {
        const std::string note = port.description.empty() ? "" : "  (" + port.description + ")";
        device_->addItem(qs(port.device + note), qs(port.device));
    }
    device_->lineEdit()->setPlaceholderText("No port was found: plug one in, or type a pty's name");
    if (!typed.isEmpty()) device_->setCurrentText(typed);
}

QString LineEditor::device() const {
    const int listed = device_->findText(device_->currentText());
    return listed < 0 ? device_->currentText().trimmed() : device_->itemData(listed).toString();
}

void LineEditor::showRows() {
    const bool network = LineAddress{kind()}.hasPort();
    const bool serial = kind() == LineKind::Serial;
    help_->setText(lineChoices[kind_->currentIndex()].help);
    form_.setRowVisible(host_, network);
    form_.setRowVisible(port_, network);
    form_.setRowVisible(deviceRow_, serial);
    form_.setRowVisible(fileRow_, kind() == LineKind::Replay);
    const bool named = serial && !device().isEmpty();
    trouble_->say(named ? sentence(qs(serialPortTrouble(device().toStdString()))) : "");
    form_.setRowVisible(trouble_, !trouble_->text().isEmpty());
}

LineAddress LineEditor::address() const {
    const auto required = [](QWidget* editor, const QString& text, const std::string& what) {
        if (!text.isEmpty()) return text.toStdString();
        editor->setFocus();
        throw Error::badInput("the " + what + " is missing");
    };
    LineAddress address{kind()};
    if (address.hasPort()) {
        address.place = required(host_, host_->text().trimmed(), "host");
        required(port_, port_->text(), "port");
        if (!port_->hasAcceptableInput()) throw Error::badInput("a port is at most 65535");
        address.port = static_cast<std::uint16_t>(port_->locale().toInt(port_->text()));
    }
    if (kind() == LineKind::Serial) address.place = required(device_, device(), "serial port");
    if (kind() == LineKind::Replay) address.place = required(file_, file_->text(), "recording");
    return LineAddress::parse(address.text());
}

}  // namespace multidrop
