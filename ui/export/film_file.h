#pragma once

#include <QImage>
#include <cstdint>
#include <functional>
#include <string>

#include "core/storage/output_file.h"
#include "ui/export/reel.h"

namespace multidrop {

// A film's file, in the format that its extension names. The frames wait on a reel and are encoded
// at the end: so a slow encoder loses none, and a GIF gets one palette without being held in
// memory. Only the constructor is quick. Failures throw Error, and leave any older file as it was.
class FilmFile {
public:
    // `size` is that of the first picture.
    FilmFile(const std::string& path, QSize size);

    // Has ffmpeg try the format, so that nobody shoots a film that cannot be saved.
    void checkFormat() const;
    void add(const QImage& picture, std::int64_t frame) { reel_.add(picture, frame); }
    // `length` is in frames. `progress` is told how many have been encoded.
    void save(std::int64_t length, const std::function<void(std::int64_t)>& progress);

private:
    void makePalette(const QString& folder, std::int64_t length);

    std::string path_;
    // All that ffmpeg sees of the name, since it would take some for an option, a URL or a pattern.
    QString workName_;
    OutputFile output_;
    Reel reel_;
};

}  // namespace multidrop
