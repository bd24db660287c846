#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/device/part.h"

namespace multidrop {

struct Drawing;

struct Mistake {
    std::size_t line = 0;  // from 1; 0 for the program as a whole
    std::string cause;
};

// The text of the program that a terminal has been given, for an editor. Lines count from 1.
class ProgramSource final : public Part {
public:
    // The model's side.
    struct Handlers {
        std::function<std::vector<Mistake>(std::string_view text)> check;
        // Loads the text and starts it, or throws Error.
        std::function<void(std::string_view name, std::string_view text)> run;
        // Whatever is in the terminal's memory, as source.
        std::function<std::string()> list;
        std::function<void(const std::string& name, const Drawing& drawing)> draw;
    };
    // The file that the text has come from, if any.
    struct Origin {
        std::string path;
        bool isText = false;  // else the text was made from it, and must not be saved over it
    };

    // `extension` is that of a source file, without the dot.
    ProgramSource(std::string name, std::string extension, Handlers handlers)
        : Part(std::move(name)), extension_(std::move(extension)), handlers_(std::move(handlers)) {}

    const std::string& text() const { return text_; }
    const Origin& origin() const { return origin_; }
    const std::string& extension() const { return extension_; }
    bool unsaved() const override { return edited_; }

    // Replaces the text with another program's.
    void open(std::string text, Origin origin);
    // Makes the drawing of the file `name` a program, and runs it. Throws Error.
    void openDrawing(const std::string& name, const Drawing& drawing) {
        handlers_.draw(name, drawing);
    }
    void openListing() { open(listing(), {}); }
    std::string listing() const { return handlers_.list(); }
    void edit(std::string text);
    std::vector<Mistake> mistakes() const { return handlers_.check(text_); }
    void run();

    // Where the held program is, and what the user has picked out. An edit forgets both, since
    // the lines are then no longer the running program's.
    std::optional<std::size_t> currentLine() const { return current_; }
    std::optional<std::size_t> selectedLine() const { return selected_; }
    void markLines(std::optional<std::size_t> current, std::optional<std::size_t> selected);
    // Whether the terminal's program is the present text.
    bool running() const { return running_; }
    void setRunning(bool running) { running_ = running; }

    // Whether an editor is in sight.
    bool shown() const { return shown_; }
    void setShown(bool shown) { shown_ = shown; }

    // Called when open() has replaced the text.
    Signal<> opened;
    // An editor calls this when it has written the text to a file, which is then to be loaded.
    Signal<const std::string& /*path*/> saved;

private:
    std::string extension_;
    Handlers handlers_;
    std::string text_;
    Origin origin_;
    bool edited_ = false;
    bool running_ = false;
    bool shown_ = false;
    std::optional<std::size_t> current_;
    std::optional<std::size_t> selected_;
};

}  // namespace multidrop
