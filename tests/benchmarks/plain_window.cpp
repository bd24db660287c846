// The baseline for start and memory: a main window of WIDTH by HEIGHT with a menu bar and a label.
#include <QApplication>
#include <QLabel>
#include <QMainWindow>
#include <QMenuBar>

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    const QStringList arguments = QApplication::arguments();
    QMainWindow window;
    window.menuBar()->addMenu("&File")->addAction("&Quit", &window, &QWidget::close);
    window.setCentralWidget(new QLabel("A plain window"));
    window.resize(arguments.value(1).toInt(), arguments.value(2).toInt());
    window.show();
    return QApplication::exec();
}
