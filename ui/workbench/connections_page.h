#pragma once

#include <QTimer>
#include <QWidget>
#include <vector>

#include "core/connection/profiles.h"
#include "core/device/signal.h"

class QAbstractButton;
class QBoxLayout;
class QTreeWidget;

namespace multidrop {

class TroubleLabel;
class Workbench;
struct OpenLine;

// The connection manager: the profiles, the lines that are open, and the machine's serial ports.
class ConnectionsPage final : public QWidget {
public:
    explicit ConnectionsPage(Workbench& workbench);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    QWidget* makeProfiles();
    QWidget* makeLines();
    QAbstractButton* addButton(QBoxLayout& row, const QString& text,
                               const std::function<void()>& work);
    void listProfiles(const std::string& select = {});
    void listLines();
    void listPorts();
    void enableButtons();
    Profile chosenProfile() const;
    OpenLine& chosenLine() const;
    void edit(const QString& title, const Profile& start, const std::string& replaced);
    void copy();
    void remove();

    Workbench& workbench_;
    ProfileFile file_;
    std::vector<Profile> listed_;
    std::size_t own_ = 0;  // the rest are ready-made
    QTreeWidget* profiles_;
    QTreeWidget* lines_;
    QTreeWidget* ports_;
    TroubleLabel* trouble_;
    std::vector<QAbstractButton*> forAnyProfile_;
    std::vector<QAbstractButton*> forOwnProfile_;
    std::vector<QAbstractButton*> forLine_;
    QTimer counter_;
    Subscription opened_;
};

}  // namespace multidrop
