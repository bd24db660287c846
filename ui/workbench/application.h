#pragma once

#include <QApplication>
#include <memory>

namespace multidrop {

// The application object of a program that draws, in the program's style.
std::unique_ptr<QApplication> makeWindowApplication(int& count, char** arguments);

}  // namespace multidrop
