#include "ui/exhibit/exhibit_window.h"

#include <QApplication>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QScreen>
#include <QWindow>

#include "core/device/duration.h"
#include "ui/exhibit/colours.h"
#include "ui/exhibit/placard.h"
#include "ui/exhibit/tile.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/screen_room.h"

namespace multidrop {
namespace {

constexpr auto visitorChord = Qt::ControlModifier | Qt::ShiftModifier;
constexpr auto staffChord = visitorChord | Qt::AltModifier;

QPalette paletteOn(QRgb ground, QRgb ink) {
    QPalette colours{QColor(gallery::edge), QColor(ground)};
    colours.setColor(QPalette::WindowText, ink);
    return colours;
}

}  // namespace

double exhibitScale(QSize pixels) {
    double fitting = 1;
    for (const double scale : {1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0}) {
        if (pixels.width() >= 1366 * scale && pixels.height() >= 768 * scale) fitting = scale;
    }
    return fitting;
}

ExhibitWindow::ExhibitWindow(bool offersChoice)
    : QWidget(nullptr, Qt::FramelessWindowHint | Qt::WindowStaysOnTopHint),
      placard_(new Placard),
      buttons_(new QWidget),
      stage_(new QVBoxLayout),
      words_(plainLabel()),
      offersChoice_(offersChoice) {
    setWindowTitle("Exhibit – Multidrop");
    setPalette(paletteOn(gallery::wall, gallery::ink));

    auto* tiles = new QHBoxLayout(buttons_);
    tiles->setContentsMargins({});
    const auto addTile = [&](const QString& title, const QString& chord, const Signal<>& wanted) {
        auto* tile = new Tile(title, chord);
        connect(tile, &Tile::clicked, [&wanted] { wanted(); });
        tiles->addWidget(tile);
    };
    if (offersChoice) addTile("All terminals", "Ctrl+Shift+N", choiceWanted);
    addTile("Start again", "Ctrl+Shift+R", restartWanted);
    auto* side = new QVBoxLayout;
    side->setContentsMargins(22, 24, 22, 14);
    side->setSpacing(10);
    side->addWidget(placard_, 1);
    side->addWidget(buttons_);

    QFont letters = font();
    letters.setPixelSize(16);
    words_->setFont(letters);
    words_->setAlignment(Qt::AlignCenter);
    words_->setAutoFillBackground(true);
    words_->setContentsMargins(12, 0, 12, 0);
    words_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    words_->setFixedHeight(46);
    stage_->addStretch();
    stage_->addWidget(words_);

    auto* row = new QHBoxLayout(this);
    row->setSizeConstraint(QLayout::SetNoConstraint);
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addLayout(side, 24);
    row->addLayout(stage_, 76);

    grabTimer_.setInterval(200ms);
    grabTimer_.callOnTimeout([this] { grabInput(); });
    // A menu takes the grabs with it when it closes.
    subscriptions_ = {guard_.keyPressed.connect([this](const QKeyEvent& key) { takeKey(key); }),
                      guard_.refused.connect([this] { grabTimer_.start(); })};
}

void ExhibitWindow::fillScreen() {
    multidrop::fillScreen(*this);
    connect(screen(), &QScreen::geometryChanged, this, [this](QRect now) { setGeometry(now); });
    show();
    // With no window manager, nothing else would give the window the focus.
    activateWindow();
}

void ExhibitWindow::showEvent(QShowEvent* /*event*/) {
    grabTimer_.start();
}

// The grabs keep Alt+Tab and Alt+drag from the window manager. X refuses them until the window is
// on the screen, and other systems have none.
void ExhibitWindow::grabInput() {
    const bool done =
        QGuiApplication::platformName() != "xcb" ||
        (windowHandle()->setKeyboardGrabEnabled(true) && windowHandle()->setMouseGrabEnabled(true));
    if (done) grabTimer_.stop();
}

void ExhibitWindow::present(QWidget& shown, const QString& placard, bool isMachine) {
    placard_->setMarkdown(placard);
    buttons_->setVisible(isMachine);
    stage_->insertWidget(0, &shown, 1);
    shown.show();
    shown.setFocus();
}

void ExhibitWindow::say(const QString& text, bool invitation) {
    words_->setText(text);
    words_->setPalette(invitation ? paletteOn(gallery::brass, gallery::wall)
                                  : paletteOn(gallery::board, gallery::ink));
}

void ExhibitWindow::takeKey(const QKeyEvent& event) {
    const Qt::KeyboardModifiers held = event.modifiers();
    if (held == staffChord && event.key() == Qt::Key_Q) return QApplication::exit();
    if (held == visitorChord && event.key() == Qt::Key_N && offersChoice_) return choiceWanted();
    if (held == visitorChord && event.key() == Qt::Key_R) return restartWanted();
    // Ctrl+Tab takes the focus to the panels, and typing brings it back.
    QWidget* shown = stage_->itemAt(0)->widget();
    const bool typing = !event.text().trimmed().isEmpty() && event.text().front().isPrint();
    if (typing && shown != nullptr) shown->setFocus();
}

}  // namespace multidrop
