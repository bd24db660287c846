#include <algorithm>

#include "core/terminals/displaywriter/workstation/common_pages.h"

namespace multidrop::displaywriter {
namespace {

class ListPage final : public Page {
public:
    ListPage(Workstation& station, Listing listing)
        : station_(station), listing_(std::move(listing)) {}

    std::string hint() const override { return "‹Up› and ‹Down› scroll. ‹Return› goes back."; }

    bool press(Keystroke key) override {
        const bool down = key.function == Function::Down || key.function == Function::ScreenDown;
        const bool up = key.function == Function::Up || key.function == Function::ScreenUp;
        if (down && top_ + listingRows < listing_.lines.size()) top_ += listingRows;
        if (up && top_ > 0) top_ -= listingRows;
        if (key.enters()) station_.close();
        return down || up || key.enters();
    }

    void draw(DisplayImage& image) override {
        image.clearFrom(DisplayImage::headerRow);
        image.centre(3, listing_.title, {.bright = true});
        const std::size_t end = std::min(top_ + listingRows, listing_.lines.size());
        for (std::size_t i = top_; i < end; ++i) {
            image.write(5 + static_cast<int>(i - top_), 1, listing_.lines[i]);
        }
        image.write(DisplayImage::promptRow, 0, listing_.footnote);
        if (listing_.decorate) listing_.decorate(image);
    }

private:
    Workstation& station_;
    Listing listing_;
    std::size_t top_ = 0;
};

}  // namespace

std::shared_ptr<Page> listPage(Workstation& station, Listing listing) {
    return std::make_shared<ListPage>(station, std::move(listing));
}

}  // namespace multidrop::displaywriter
