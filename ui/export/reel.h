#pragma once

#include <QImage>
#include <QTemporaryFile>
#include <cstdint>
#include <functional>
#include <string>

namespace multidrop {

// A film's frames while it is being shot, kept without loss in a file that has no name. Only what
// changes is stored, so a still screen takes no room. Failures throw Error.
class Reel {
public:
    // The reel is in `folder`. `name` is what an Error calls it.
    Reel(const QString& folder, std::string name, QSize size);

    QSize size() const { return latest_.size(); }
    // Shows `picture` from that frame on. One of another size is fitted in, on black.
    void add(const QImage& picture, std::int64_t frame);

    // `picture` is in Format_RGB32.
    using Viewer = std::function<void(const QImage& picture, std::int64_t frame)>;
    // Gives `view` each of so many frames. The last is the last picture that was added.
    void play(std::int64_t length, const Viewer& view);

private:
    std::string name_;
    QTemporaryFile file_;
    QImage latest_;
};

}  // namespace multidrop
