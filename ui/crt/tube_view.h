#pragma once

#include <QElapsedTimer>
#include <QImage>
#include <QWidget>

#include "core/device/clock.h"
#include "core/device/screen.h"
#include "ui/crt/tube_face.h"

class QIODevice;

namespace multidrop {

// A tube in its bezel, in its true proportions and as large as fits. A subclass adds the light.
class TubeView : public QWidget {
public:
    // The effects are glow and persistence.
    void setEffects(bool on);
    bool effects() const { return effects_; }

    // Afterglow, blinking and flicker follow the wall's clock, unless this is called at the start.
    void keepTimeBy(const Clock& clock) { clock_ = &clock; }
    // Brings them up to the present for the next painting, without waiting for a timer.
    virtual void advance() {}

    // A screenshot whose size does not depend on the widget's. The widget need never be shown.
    virtual QImage picture();
    QSize stillSize() const { return TubeFace::areaFor(screen_.tube(), stillWidth()); }
    virtual void writeSvg(QIODevice& device) = 0;
    // The selected text, or all of it if none is selected.
    virtual QString selectedText() const;
    virtual void selectAll() {}

    const Screen& shownScreen() const { return screen_; }
    // The screen's rows, with '\n' between them.
    QString text() const;
    // Where the picture is, in the widget's coordinates, with its edges on whole device pixels.
    QRectF pictureRect() const;
    // Where a character is, in the widget's coordinates, for screen readers and input methods.
    virtual QRect characterRect(Position position) const;

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;
    QVariant inputMethodQuery(Qt::InputMethodQuery query) const override;

protected:
    TubeView(Screen& screen, QWidget* parent);

    // These two add the picture to the dark glass. The painter works in device pixels and its
    // composition mode is Plus, so black changes nothing. `paintLive` is for the widget, and
    // `paintStill` for picture().
    virtual void paintLive(QPainter& painter, const TubeFace& face) = 0;
    virtual void paintStill(QPainter& painter, const TubeFace& face) = 0;
    // The width in pixels of face.picture in picture().
    virtual int stillWidth() const { return 1280; }
    virtual void effectsChanged() {}

    Duration now() const;
    // The widget's face, in device pixels.
    TubeFace face() const;
    void updatePixels(const QRect& devicePixels);
    // Tells a screen reader, if there is one, that the text or the cursor may have changed.
    void announceText();

    void paintEvent(QPaintEvent* event) override;

private:
    QSize pixelSize() const;

    Screen& screen_;
    QElapsedTimer age_;
    const Clock* clock_ = nullptr;
    bool effects_ = true;
    QImage unlit_;
    QString announced_;
    int announcedCursor_ = 0;
};

}  // namespace multidrop
