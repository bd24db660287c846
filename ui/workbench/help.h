#pragma once

class QWidget;

namespace multidrop {

class KeyMap;
struct Model;

// Shows the model's first steps and key map, in a window that can stay open beside the terminal.
void showHelp(QWidget* parent, const Model& model, const KeyMap& keys);
void showAbout(QWidget* parent);

}  // namespace multidrop
