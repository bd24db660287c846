#include "ui/workbench/gallery.h"

#include <QAbstractButton>
#include <QFrame>
#include <QGridLayout>
#include <QPainter>
#include <QPainterPath>
#include <QPushButton>
#include <chrono>
#include <utility>

#include "core/catalogue/catalogue.h"
#include "core/device/error.h"
#include "ui/qt_text.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/messages.h"
#include "ui/workbench/connect_dialog.h"
#include "ui/workbench/screenshot.h"
#include "ui/workbench/workbench.h"

namespace multidrop {

class Gallery::Picture final : public QAbstractButton {
public:
    Picture() {
        setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
        setMinimumSize(200, 60);
        setFocusPolicy(Qt::NoFocus);
        setCursor(Qt::PointingHandCursor);
    }

    QSize pixels() const { return size() * devicePixelRatioF(); }
    void setImage(QImage image) {
        image_ = std::move(image);
        scaled_ = {};
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        QPainterPath outline;
        outline.addRoundedRect(rect(), 5, 5);
        painter.fillPath(outline, QColor(0x202224));
        if (image_.isNull()) return;
        if (scaled_.size() != image_.size().scaled(pixels(), Qt::KeepAspectRatio)) {
            scaled_ = image_.scaled(pixels(), Qt::KeepAspectRatio, Qt::SmoothTransformation);
            scaled_.setDevicePixelRatio(devicePixelRatioF());
        }
        painter.setClipPath(outline);
        const QSize spare = size() - scaled_.deviceIndependentSize().toSize();
        painter.drawImage(QPoint(spare.width() / 2, spare.height() / 2), scaled_);
    }

private:
    QImage image_;
    QImage scaled_;
};

Gallery::Gallery(Workbench& workbench) : workbench_(workbench) {
    constexpr int columns = 3;
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(10, 8, 10, 10);
    grid->setSpacing(8);
    int index = 0;
    for (const Model& model : models()) {
        grid->addWidget(makeCard(model), index / columns, index % columns);
        grid->setRowStretch(index / columns, 1);
        grid->setColumnStretch(index++ % columns, 1);
    }
    camera_.setSingleShot(true);
    camera_.callOnTimeout([this] { takeNextPicture(); });
}

QWidget* Gallery::makeCard(const Model& model) {
    const QString title = qs(model.title);
    auto* picture = pictures_.emplace_back(new Picture);
    picture->setAccessibleName("Picture of the " + title);
    auto* name = new QLabel(title);
    QFont font = name->font();
    font.setPointSizeF(font.pointSizeF() * 1.2);
    font.setBold(true);
    name->setFont(font);
    QLabel* summary = noteLabel(qs(model.summary));
    summary->setAlignment(Qt::AlignTop);
    summary->setFixedHeight(summary->fontMetrics().lineSpacing() * 4);
    summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    auto* tryIt = new QPushButton("Try It");
    tryIt->setAccessibleName("Try the " + title);
    auto* connectIt = new QPushButton("Connect…");
    connectIt->setAccessibleName("Connect the " + title);
    for (QPushButton* button : {tryIt, connectIt}) button->setAutoDefault(true);
    connect(picture, &QAbstractButton::clicked, tryIt, &QAbstractButton::click);
    connect(tryIt, &QPushButton::clicked,
            [this, &model] { attempt(this, [&] { workbench_.open(model, {}); }); });
    connect(connectIt, &QPushButton::clicked, [this, &model] {
        askToConnect(this, workbench_.preferences(), {.model = model.id},
                     [this](const Profile& chosen) { workbench_.open(chosen); });
    });

    auto* card = new QFrame;
    card->setFrameShape(QFrame::StyledPanel);
    card->setBackgroundRole(QPalette::Base);
    card->setAutoFillBackground(true);
    auto* layout = new QGridLayout(card);
    layout->setContentsMargins(8, 8, 8, 6);
    layout->setVerticalSpacing(3);
    layout->addWidget(picture, 0, 0, 1, 2);
    layout->addWidget(name, 1, 0, 1, 2);
    layout->addWidget(summary, 2, 0, 2, 1);
    layout->addWidget(tryIt, 2, 1);
    layout->addWidget(connectIt, 3, 1);
    layout->setColumnStretch(0, 1);
    return card;
}

// The pictures are taken one at a time once the page is drawn, so that the page opens at once.
void Gallery::paintEvent(QPaintEvent* /*event*/) {
    if (taken_ < pictures_.size() && !camera_.isActive()) camera_.start(0);
}

// Pictures that were merely stretched would be blurred, so they are taken again at the new size.
void Gallery::resizeEvent(QResizeEvent* /*event*/) {
    constexpr std::chrono::milliseconds settling(300);
    if (std::exchange(taken_, 0) > 0 || camera_.isActive()) camera_.start(settling);
}

void Gallery::takeNextPicture() {
    const Model& model = models()[taken_];
    Picture& picture = *pictures_[taken_++];
    attempt(this, [&] {
        Session session(model, {.simulated = true});
        session.connectAndWait();
        workbench_.perform()(session, model.demoScript);
        picture.setImage(machinePicture(session, session.station(), picture.pixels()));
    });
    update();
}

}  // namespace multidrop
