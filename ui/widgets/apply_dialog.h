#pragma once

#include <QDialog>
#include <functional>

class QBoxLayout;

namespace multidrop {

class TroubleLabel;

// A dialog whose OK does some work, and which stays open to show the Error that the work throws.
class ApplyDialog : public QDialog {
public:
    ApplyDialog(QWidget* parent, const QString& title);

    // Adds the buttons, shows the dialog, and says whether the user went through with it.
    bool run(const QString& okText, std::function<void()> apply);
    void accept() override;

    QBoxLayout* body;

private:
    std::function<void()> apply_;
    TroubleLabel* trouble_;
};

}  // namespace multidrop
