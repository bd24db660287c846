#include "ui/workbench/line_editor.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QFileInfo>
#include <QFormLayout>
#include <QIntValidator>
#include <QLineEdit>
#include <QPushButton>
#include <algorithm>

#include "core/connection/serial_wire.h"
#include "core/device/error.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"

namespace multidrop {
namespace {

using Fields = LineKind::Fields;

QWidget* withButton(QWidget* editor, const QString& text, const std::function<void()>& pressed) {
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    auto* button = new QPushButton(text);
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, pressed);
    layout->addWidget(editor, 1);
    layout->addWidget(button);
    // A label's shortcut reaches only a widget that can take the focus.
    row->setFocusPolicy(Qt::ClickFocus);
    row->setFocusProxy(editor);
    return row;
}

const LineKind& bridgeKind() {
    return *std::ranges::find(lineKinds(), Fields::Line, &LineKind::fields);
}

}  // namespace

LineEditor::LineEditor(QFormLayout& form, const std::string& line, Kinds kinds)
    : QObject(&form),
      form_(form),
      kinds_(kinds),
      kind_(new QComboBox),
      help_(noteLabel()),
      command_(new QLineEdit),
      host_(new QLineEdit("127.0.0.1")),
      port_(new QLineEdit),
      device_(new QComboBox),
      deviceRow_(withButton(device_, "Look Again", [this] { listPorts(); })),
      trouble_(new TroubleLabel),
      file_(new QLineEdit),
      fileRow_(withButton(
          file_, "Choose…",
          [this] {
              const std::string path =
                  QFileDialog::getOpenFileName(file_, "Choose a Line Recording").toStdString();
              if (!path.empty()) file_->setText(qs(path));
          })),
      bridged_(new QCheckBox("The host sends plain text: &bridge it to this terminal's protocol")) {
    for (const LineKind& offered : lineKinds()) {
        if (offered.label.empty() || &offered == &bridgeKind()) continue;
        kind_->addItem(qs(offered.label), qs(offered.name()));
    }
    port_->setValidator(new QIntValidator(0, 65535, port_));
    port_->setMaximumWidth(100);
    command_->setPlaceholderText("Your shell");
    device_->setEditable(true);
    device_->setInsertPolicy(QComboBox::NoInsert);
    device_->setAccessibleName("Serial port");
    file_->setAccessibleName("Recording");
    form.addRow("&Line:", kind_);
    form.addRow("", help_);
    form.addRow("&Command:", command_);
    form.addRow("&Host:", host_);
    form.addRow("&Port:", port_);
    form.addRow("&Serial port:", deviceRow_);
    form.addRow("", trouble_);
    form.addRow("&Recording:", fileRow_);
    form.addRow("", bridged_);
    listPorts();
    try {
        fill(LineAddress::parse(line));
    } catch (const Error&) {
        // A line that is missing or wrong is shown as the start of a new one.
        fill({findLineKind("tcp"), "127.0.0.1"});
    }
    showRows();
    connect(kind_, &QComboBox::currentIndexChanged, this, [this] { showRows(); });
    connect(device_, &QComboBox::currentTextChanged, this, [this] { showRows(); });
}

void LineEditor::offerBridge(bool offered) {
    bridgeOffered_ = offered;
    showRows();
}

bool LineEditor::canBridge() const {
    const LineTraits& line = kind()->traits;
    return bridgeOffered_ && !line.listens && (line.program || line.emulatedHost || line.realPort);
}

void LineEditor::fill(const LineAddress& address) {
    if (address.kind == &bridgeKind()) {
        bridged_->setChecked(true);
        return fill(LineAddress::parse(address.place));
    }
    if (address.kind->fields == Fields::Command) command_->setText(qs(address.place));
    kind_->setCurrentIndex(std::max(0, kind_->findData(qs(address.kind->name()))));
    if (address.hasPort()) host_->setText(qs(address.place));
    if (address.port != 0 || address.traits().listens)
        port_->setText(QString::number(address.port));
    // A ready-made profile can only guess the port. If it is wrong, the user must choose one.
    const bool wrongGuess = kinds_ == Kinds::Fixed && !QFileInfo::exists(qs(address.place));
    if (address.kind->fields == Fields::Device)
        device_->setCurrentText(wrongGuess ? "" : qs(address.place));
    if (address.kind->fields == Fields::File) file_->setText(qs(address.place));
}

const LineKind* LineEditor::kind() const {
    return findLineKind(kind_->currentData().toString().toStdString());
}

void LineEditor::listPorts() {
    const QString typed = device_->currentText();
    device_->clear();
    for (const SerialPortEntry& port : serialPorts()) {
        const std::string note = port.description.empty() ? "" : "  (" + port.description + ")";
        device_->addItem(qs(port.device + note), qs(port.device));
    }
    device_->lineEdit()->setPlaceholderText(
        device_->count() > 0 ? "Choose a port, or type a pty's name"
                             : "No port was found: plug one in, or type a pty's name");
    if (!typed.isEmpty()) device_->setCurrentText(typed);
}

QString LineEditor::device() const {
    const int listed = device_->findText(device_->currentText());
    return listed < 0 ? device_->currentText().trimmed() : device_->itemData(listed).toString();
}

void LineEditor::showRows() {
    const bool network = LineAddress{kind()}.hasPort();
    const bool serial = kind()->fields == Fields::Device;
    help_->setText(qs(kind()->help));
    form_.setRowVisible(kind_, kinds_ == Kinds::Any);
    form_.setRowVisible(help_, kinds_ == Kinds::Any);
    form_.setRowVisible(bridged_, kinds_ == Kinds::Any && canBridge());
    form_.setRowVisible(command_, kind()->fields == Fields::Command);
    form_.setRowVisible(host_, network);
    form_.setRowVisible(port_, network);
    form_.setRowVisible(deviceRow_, serial);
    form_.setRowVisible(fileRow_, kind()->fields == Fields::File);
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
    if (kind()->fields == Fields::Device)
        address.place = required(device_, device(), "serial port");
    if (kind()->fields == Fields::File) address.place = required(file_, file_->text(), "recording");
    if (kind()->fields == Fields::Command) address.place = command_->text().toStdString();
    if (bridged_->isChecked() && canBridge()) address = {&bridgeKind(), address.text()};
    return LineAddress::parse(address.text());
}

}  // namespace multidrop
