#pragma once

#include <QWidget>

#include "ui/monitor/traffic_log.h"

class QTabBar;

namespace multidrop {

class ProseTable;
struct Explanation;

// One frame taken apart: what its characters mean, and its checks worked out.
class FramePane final : public QWidget {
public:
    FramePane();

    // With null, the pane says how to choose a frame.
    void setFrame(TrafficLog::Row frame);

protected:
    void changeEvent(QEvent* event) override;

private:
    void fill();
    void fillCharacters(const Explanation& explanation);
    void fillChecks(const Explanation& explanation);
    void copy() const;

    TrafficLog::Row frame_;
    QTabBar* tabs_;
    ProseTable* table_;
};

}  // namespace multidrop
