#include "core/protocol/channel/picture.h"

#include <algorithm>
#include <cstdlib>
#include <tuple>

#include "core/codes/text.h"
#include "core/protocol/channel/letters.h"
#include "core/protocol/channel/orders.h"
#include "core/protocol/channel/simplify.h"

namespace multidrop::channel {
namespace {

using Steps = std::vector<Drawing::Step>;

void addStrokes(Drawing& drawing, const Drawing::Letter& letter) {
    const auto place = [&](float x, float y) -> Place {
        return {static_cast<float>(letter.centre.x) + x * letter.scale,
                static_cast<float>(letter.centre.y) + y * letter.scale};
    };
    for (const Stroke& stroke : lettering().strokes(upperCase(letter.character))) {
        drawing.line(place(stroke.x1, stroke.y1), place(stroke.x2, stroke.y2));
    }
}

// In reading order, each once.
std::vector<Drawing::Letter> sortedLetters(std::vector<Drawing::Letter> letters) {
    const auto key = [](const Drawing::Letter& letter) {
        return std::tuple(-letter.centre.y, letter.centre.x, letter.character, letter.scale);
    };
    std::ranges::sort(letters, {}, key);
    letters.erase(std::ranges::unique(letters, {}, key).begin(), letters.end());
    return letters;
}

Bytes encodeLetters(const std::vector<Drawing::Letter>& letters) {
    // More spaces than this take more room than a move does.
    constexpr int maxSpaces = 8;
    constexpr int spacing = characterSpacing(false);
    Bytes bytes;
    std::optional<GridPoint> next;
    for (const Drawing::Letter& letter : letters) {
        const int gap = next && next->y == letter.centre.y ? letter.centre.x - next->x : -1;
        if (gap >= 0 && gap % spacing == 0 && gap <= maxSpaces * spacing) {
            bytes.insert(bytes.end(), gap / spacing, spaceCode);
        } else {
            if (bytes.size() % 2 != 0) bytes.push_back(nullCode);
            append(bytes, encoded(Order::Gevm));
            appendAbsolute(bytes, {letter.centre.x, letter.centre.y, true});
            append(bytes, encoded(Order::GecpBasic));
        }
        bytes.push_back(*codeOf(letter.character));
        next = GridPoint::at(letter.centre.x + spacing, letter.centre.y);
    }
    if (bytes.size() % 2 != 0) bytes.push_back(nullCode);
    return bytes;
}

Deflection incrementOf(const Steps& steps, std::size_t i) {
    return {steps[i].to.x - steps[i - 1].to.x, steps[i].to.y - steps[i - 1].to.y, !steps[i].lit};
}

bool isShort(const Steps& steps, std::size_t i) {
    if (i == 0 || i >= steps.size()) return false;
    const Deflection by = incrementOf(steps, i);
    return std::max(std::abs(by.x), std::abs(by.y)) <= maxIncrement;
}

// Absolute data is easier to read and to change, so increments are used only to save room.
Bytes encodeSteps(const Steps& steps, bool withIncrements) {
    Bytes bytes;
    Mode mode = Mode::None;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        // Two changes of mode cost what two increments save.
        const bool incremental =
            withIncrements && isShort(steps, i) &&
            (mode == Mode::Incremental || (isShort(steps, i + 1) && isShort(steps, i + 2)));
        const Mode wanted = incremental ? Mode::Incremental : Mode::Absolute;
        if (std::exchange(mode, wanted) != wanted)
            append(bytes, encoded(incremental ? Order::Gevi2 : Order::Gevm));
        if (incremental) {
            appendIncremental(bytes, incrementOf(steps, i));
        } else {
            appendAbsolute(bytes, {steps[i].to.x, steps[i].to.y, !steps[i].lit});
        }
    }
    return bytes;
}

std::optional<Bytes> encodeWithin(const Steps& steps, std::size_t room) {
    if (2 * steps.size() > room) return std::nullopt;
    Bytes bytes = encodeSteps(steps, 4 * steps.size() + 2 > room);
    return bytes.size() <= room ? std::optional(std::move(bytes)) : std::nullopt;
}

}  // namespace

std::string Picture::simplificationNote() const {
    return "the picture is too much for the buffer, and has been simplified to fit: detail finer "
           "than " +
           std::to_string(detailLost) + " of the 1,024 units across the tube is lost";
}

Picture fitPicture(const Drawing& drawing, std::size_t room) {
    Picture picture{.drawn = {.steps = drawing.steps}};
    Drawing& drawn = picture.drawn;
    for (const Drawing::Letter& letter : sortedLetters(drawing.letters)) {
        const bool generated = letter.scale == 1 && codeOf(letter.character);
        generated ? drawn.letters.push_back(letter) : addStrokes(drawn, letter);
    }
    Bytes text = encodeLetters(drawn.letters);
    if (text.size() > (drawn.steps.empty() ? room : room * 3 / 4)) {
        for (const Drawing::Letter& letter : std::exchange(drawn.letters, {}))
            addStrokes(drawn, letter);
        text.clear();
    }
    room -= text.size();

    std::optional<Bytes> vectors = encodeWithin(drawn.steps, room);
    for (int detail = 1; !vectors; detail += 1 + detail / 4) {
        std::optional<Steps> simpler = simplify(drawn.steps, detail, room / 2);
        if (simpler) vectors = encodeWithin(*simpler, room);
        if (!vectors) continue;
        drawn.steps = std::move(*simpler);
        picture.detailLost = 2 * detail;
    }
    picture.bytes = std::move(*vectors);
    picture.bytes.insert(picture.bytes.end(), text.begin(), text.end());
    return picture;
}

}  // namespace multidrop::channel
