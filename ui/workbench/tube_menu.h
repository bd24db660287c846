#pragma once

class QMenuBar;
class QWidget;

namespace multidrop {

// Gives a tube a context menu, of those of its window's commands that concern the screen.
void offerTubeMenu(QWidget& tube, const QMenuBar& menus);

}  // namespace multidrop
