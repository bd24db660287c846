#pragma once

class QWidget;

namespace multidrop {

class KeyMap;
struct Model;

// The model's first steps and its key map, in a window that can stay open beside it.
void showHelp(QWidget* parent, const Model& model, const KeyMap& keys);
void showAbout(QWidget* parent);

}  // namespace multidrop
