#pragma once

#include <string>
#include <string_view>

#include <functional>
#include "core/media/output_part.h"
#include "core/media/printout.h"

namespace multidrop {

// The paper in a printer, and the carriage that moves it. Printing never moves the paper, so
// printing twice overprints. A control character prints as a blank.
class Paper final : public OutputPart {
public:
    static constexpr std::size_t maxLines = 4'000'000;
    static constexpr std::size_t maxBytes = std::size_t{320} << 20U;
    static constexpr std::size_t maxJobs = 1'000'000;
    // The paper that is left when the end of the forms is sensed.
    static constexpr std::size_t spareLines = 100'000;
    static constexpr std::size_t spareBytes = std::size_t{16} << 20U;
    // A line takes no more ink after this many passes.
    static constexpr std::size_t maxPasses = 250;

    // A place in all that has ever been printed.
    struct Mark {
        std::size_t line = 0;
        std::size_t column = 0;
    };

    explicit Paper(std::string name, const Stock& stock = Stock::linePrinter())
        : OutputPart(std::move(name), Medium::Paper), printout_(stock) {}

    // A line printer's pass: UTF-8 from the first column, cut at the last.
    void print(std::string_view line);

    // A typewriter's stroke. The carrier moves on, but stays on the last column and overprints.
    void type(char32_t character);
    int column() const { return column_; }  // from 0
    // Moves the carrier: to 0 for a return with no line feed, to column() - 1 for a backspace.
    void moveCarrier(int column);
    // Carrier return and line feed.
    void newLine();
    // Sets the characters to the inch, from this line on.
    void setPitch(int pitch);
    int columns() const { return printout_.stock().columns(printout_.carriage_.pitch); }

    // The line of the form that the carriage is on, from 1.
    int line() const { return printout_.carriage_.row + 1; }
    // Moves the paper up, running on over the fold.
    void space(int lines = 1);
    // Skips to the next time that this line of the form comes round: a whole form, if it is there.
    void skipTo(int line);
    // Skips to channel 1, which is a form feed in the text. Until the first ink it only
    // aligns the form, so a listing never starts with a blank page.
    void eject(int line = 1);
    // Goes on to that line of a new page, as an operator does by hand. It is no part of the
    // output, so the text gets no form feed.
    void startPage(int line);
    const Form& form() const { return printout_.pages().back().form; }
    // A different form starts a new page, unless this one is unused.
    void setForm(const Form& form);

    // What was printed since the last job's end is one job. It does not move the paper, and does
    // nothing if there is no ink since then.
    void endJob(std::string name = {});

    // Whether it is out of paper, so that the printer should stop until the operator tears off. As
    // on a real one, there is enough left to finish what it has accepted; after that nothing more
    // prints.
    bool full() const;

    const Printout& printout() const { return printout_; }
    std::string text() const { return printout_.text(); }
    // The number of lines of printout() up to the last that has ink.
    std::size_t inkedLines() const { return inkEnd_ > discarded_ ? inkEnd_ - discarded_ : 0; }
    // Inches from the first column to the end of the longest line since the paper was torn off.
    double inkedWidth() const { return inkedWidth_; }
    // Frees the memory of the first so many lines, and of the jobs that end among them. The
    // carriage stays, and the spool keeps those lines until markSaved().
    void discard(std::size_t lines);
    // Throws everything away, and brings up the top of a form.
    void tearOff();
    // Takes all that is on another printer's paper, and the duty to keep it safe.
    void takeOver(Paper& old);
    // How many lines have ever been removed: with it, an index into printout() can be kept.
    std::size_t discarded() const { return discarded_; }

    Mark mark() const;
    // Whether one line holds the text, as it reads or in any of its passes.
    bool contains(std::string_view text) const { return contains(text, Mark{}); }
    bool contains(std::string_view text, Mark since) const;

    bool unsaved() const override;
    // All that was printed before the mark is in a file.
    void markSaved(Mark upTo);
    // All before the mark is in a file that is about to be given its name. With the file's
    // receipt, the spool can tell after a crash whether that happened.
    void markSaving(Mark upTo, const std::string& receipt);

    // The model's side: `printBacklog` prints what has been accepted and not yet printed, on the
    // paper that it is given, and changes nothing else.
    void setBacklog(std::function<void(Paper&)> printBacklog) {
        printBacklog_ = std::move(printBacklog);
    }
    std::string unsavedOutput() const override { return finishedText(saved_); }
    std::string unfinishedOutput() const override;

private:
    bool usedUp() const;
    bool covers(Mark mark, std::size_t index) const;
    std::string finishedText(Mark from) const;
    void strike(std::string_view pass);
    void noteWidth(std::size_t columns);
    void leaveLine(bool ejected);
    void step();
    void turnPage(const Form& form);
    void restart(Form form, int row);

    Printout printout_;
    int column_ = 0;
    std::size_t passes_ = 0;  // on the carriage's line
    std::size_t discarded_ = 0;
    std::size_t inkEnd_ = 0;  // one past the last line with ink, counting discarded lines
    std::size_t tornAt_ = 0;
    double inkedWidth_ = 0;
    Mark saved_;
    std::function<void(Paper&)> printBacklog_;
};

}  // namespace multidrop
