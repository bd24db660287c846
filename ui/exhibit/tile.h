#pragma once

#include <QAbstractButton>
#include <QImage>

namespace multidrop {

// One of an exhibit's own buttons, large enough for a finger: a title with a note under it, and
// perhaps a picture above. A visitor may work it.
class Tile final : public QAbstractButton {
public:
    Tile(const QString& title, const QString& note, QImage picture = {});

    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    int captionHeight() const;

    QImage picture_;
    QImage scaled_;
};

}  // namespace multidrop
