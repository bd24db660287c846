#pragma once

#include <QImage>
#include <QProcess>
#include <chrono>
#include <string>

namespace multidrop {

inline constexpr std::chrono::milliseconds filmFrameTime{40};

// One run of ffmpeg, whose first input is the frames that it is given. Every call waits for it.
class Ffmpeg {
public:
    // Throws Error if it is not installed.
    static QString program();

    // It runs in `folder`. `arguments` follow the first input. `name` is what an Error calls the
    // film.
    Ffmpeg(const QString& folder, QSize size, const QStringList& arguments, std::string name);

    // `frame` is of that size, in Format_RGB32. These two throw Error, with ffmpeg's own reason.
    void write(const QImage& frame);
    void finish();

private:
    [[noreturn]] void fail();

    std::string name_;
    QProcess process_;
};

}  // namespace multidrop
