#include "ui/diskette/trim_dialog.h"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <algorithm>

#include "core/device/error.h"
#include "core/media/diskette.h"
#include "ui/qt_text.h"

namespace multidrop {
namespace {

class TrimDialog final : public QDialog {
public:
    TrimDialog(const std::string& name, std::string_view text, QWidget* parent)
        : QDialog(parent),
          text_(text),
          unit_(new QComboBox(this)),
          first_(new QSpinBox(this)),
          last_(new QSpinBox(this)),
          begins_(plainLabel()),
          ends_(plainLabel()),
          outcome_(plainLabel()) {
        setWindowTitle("Trim " + qs(name));
        setMinimumWidth(440);
        unit_->addItems({"Pages", "Lines"});
        if (text.find('\f') == std::string_view::npos) unit_->setCurrentIndex(1);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, this);
        trim_ = buttons->addButton("Trim", QDialogButtonBox::AcceptRole);
        auto* form = new QFormLayout(this);
        form->addRow("&Keep:", unit_);
        form->addRow("&From:", first_);
        form->addRow("Begins:", begins_);
        form->addRow("&Through:", last_);
        form->addRow("Ends:", ends_);
        form->addRow(outcome_);
        form->addRow(buttons);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(unit_, &QComboBox::currentIndexChanged, this, [this] { countUnits(); });
        for (QSpinBox* box : {first_, last_}) {
            connect(box, &QSpinBox::valueChanged, this, [this] { showOutcome(); });
        }
        countUnits();
    }

    std::string_view kept() const {
        const std::size_t begin = after(first_->value() - 1);
        return text_.substr(begin, std::max(after(last_->value()), begin) - begin);
    }

private:
    QLabel* plainLabel() {
        auto* label = new QLabel(this);
        label->setTextFormat(Qt::PlainText);
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        return label;
    }

    char unitEnd() const {
        if (unit_->currentIndex() == 0) return '\f';
        return text_.find('\n') == std::string_view::npos ? '\r' : '\n';
    }

    // The place that follows so many pages or lines.
    std::size_t after(int units) const {
        const char end = unitEnd();
        std::size_t place = 0;
        for (; units > 0 && place < text_.size(); --units) {
            place = std::min(text_.find(end, place), text_.size() - 1) + 1;
        }
        return place;
    }

    void countUnits() {
        const auto count = static_cast<int>(std::ranges::count(text_, unitEnd()) +
                                            (text_.ends_with(unitEnd()) ? 0 : 1));
        first_->setRange(1, count);
        last_->setRange(1, count);
        first_->setValue(1);
        last_->setValue(count);
        showOutcome();
    }

    void showOutcome() {
        constexpr std::size_t glimpse = 48;
        const std::string_view text = kept();
        begins_->setText(qs(text.substr(0, glimpse)).simplified());
        ends_->setText(qs(text.substr(text.size() - std::min(text.size(), glimpse))).simplified());
        const auto size = [this](std::size_t bytes) {
            return locale().formattedDataSize(static_cast<qint64>(bytes), 1,
                                              QLocale::DataSizeTraditionalFormat);
        };
        outcome_->setText(size(text.size()) + " of " + size(text_.size()) +
                          " is kept. The rest is deleted for good.");
        trim_->setEnabled(!text.empty() && text.size() < text_.size());
    }

    std::string_view text_;
    QComboBox* unit_;
    QSpinBox* first_;
    QSpinBox* last_;
    QLabel* begins_;
    QLabel* ends_;
    QLabel* outcome_;
    QPushButton* trim_ = nullptr;
};

}  // namespace

void trimDocument(Diskette& diskette, const std::string& name, QWidget* parent) {
    const Diskette::WriteLock lock = diskette.lock(name);
    const std::string text = diskette.decodedAtAnySize(name);
    TrimDialog dialog(name, text, parent);
    if (dialog.exec() != QDialog::Accepted) return;
    if (diskette.decodedAtAnySize(name) != text) {
        throw Error::failed(name + " was changed by another program, so it is not trimmed");
    }
    diskette.replace(name, dialog.kept());
}

}  // namespace multidrop
