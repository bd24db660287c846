#pragma once

#include <QTimer>
#include <QWidget>
#include <vector>

namespace multidrop {

class Workbench;
struct Model;

// A card for each terminal. Its picture is the real thing, run for a moment on its built-in host.
class Gallery final : public QWidget {
public:
    explicit Gallery(Workbench& workbench);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    class Picture;

    QWidget* makeCard(const Model& model);
    void takeNextPicture();

    Workbench& workbench_;
    std::vector<Picture*> pictures_;
    std::size_t taken_ = 0;
    QTimer camera_;
};

}  // namespace multidrop
