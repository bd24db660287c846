#include "core/media/paper.h"

#include <algorithm>
#include <utility>

#include "core/codes/text.h"

namespace multidrop {
namespace {

constexpr int longestForm = 255;

bool isControl(char32_t character) {
    return character < U' ' || (character >= 0x7F && character < 0xA0);
}

bool isPlainAscii(std::string_view text) {
    unsigned others = 0;
    for (const char c : text) others |= static_cast<unsigned>(c < ' ' || c > '~');
    return others == 0;
}

}  // namespace

void Paper::print(std::string_view line) {
    if (usedUp()) return;
    const auto width = static_cast<std::size_t>(columns());
    if (isPlainAscii(line)) {
        line = line.substr(0, line.find_last_not_of(' ', width - 1) + 1);
        noteWidth(line.size());
        strike(line);
    } else {
        std::u32string characters = fromUtf8(line).substr(0, width);
        std::ranges::replace_if(characters, isControl, U' ');
        noteWidth(characters.find_last_not_of(U' ') + 1);
        strike(toUtf8(characters));
    }
    changed();
}

void Paper::strike(std::string_view pass) {
    printout_.carriage_.printed = true;
    pass = pass.substr(0, pass.find_last_not_of(' ') + 1);
    if (pass.empty() || passes_ == maxPasses) return;
    if (passes_++ > 0) printout_.carriagePasses_ += '\r';
    printout_.carriagePasses_ += pass;
    inkEnd_ = discarded_ + printout_.size();
}

// The strike joins the first pass that has not yet reached its column or left it blank.
void Paper::type(char32_t character) {
    if (usedUp()) return;
    const auto column = static_cast<std::size_t>(column_);
    column_ = std::min(column_ + 1, columns() - 1);
    if (character == U' ' || isControl(character)) return changed();

    noteWidth(column + 1);
    std::string& passes = printout_.carriagePasses_;
    for (const std::string_view pass : split(passes, '\r')) {
        std::u32string strikes = fromUtf8(pass);
        if (passes_ == 0 || (column < strikes.size() && strikes[column] != U' ')) continue;
        strikes.resize(std::max(strikes.size(), column + 1), U' ');
        strikes[column] = character;
        passes.replace(pass.data() - passes.data(), pass.size(), toUtf8(strikes));
        return changed();
    }
    strike(std::string(column, ' ') + toUtf8(character));
    changed();
}

void Paper::moveCarrier(int column) {
    column_ = std::clamp(column, 0, columns() - 1);
    changed();
}

void Paper::newLine() {
    column_ = 0;
    space();
}

void Paper::setPitch(int pitch) {
    printout_.carriage_.pitch = static_cast<std::uint8_t>(std::clamp(pitch, 5, 20));
    moveCarrier(column_);
}

void Paper::space(int lines) {
    for (int i = 0; i < lines && !usedUp(); ++i) step();
    changed();
}

void Paper::skipTo(int line) {
    const int ahead = std::clamp(line, 1, form().lines) - this->line();
    space(ahead > 0 ? ahead : ahead + form().lines);
}

void Paper::eject(int line) {
    if (usedUp()) return;
    const int row = std::clamp(line, 1, form().lines) - 1;
    if (inkEnd_ <= tornAt_) {
        restart(form(), row);
    } else {
        leaveLine(true);
        if (row <= printout_.carriage_.row) turnPage(form());
        printout_.carriage_.row = static_cast<std::uint8_t>(row);
    }
    changed();
}

void Paper::startPage(int line) {
    if (usedUp() || inkEnd_ <= tornAt_) return;
    if (printout_.carriage_.printed) leaveLine(false);
    turnPage(form());
    printout_.carriage_.row = static_cast<std::uint8_t>(std::clamp(line, 1, form().lines) - 1);
    changed();
}

void Paper::setForm(const Form& form) {
    const Form valid{std::clamp(form.lines, 1, longestForm), std::clamp(form.linesPerInch, 1, 24)};
    if (valid == this->form()) return;
    if (inkEnd_ <= tornAt_) {
        restart(valid, 0);
    } else if (printout_.lineAt(printout_.carriage_.page) == printout_.size()) {
        printout_.pages_.back().form = valid;
        printout_.carriage_.row = 0;
    } else {
        leaveLine(true);
        turnPage(valid);
    }
    changed();
}

void Paper::endJob(std::string name) {
    std::vector<Printout::Job>& jobs = printout_.jobs_;
    const std::size_t first = jobs.empty() ? 0 : jobs.back().lines.end;
    if (inkEnd_ <= discarded_ + first) return;
    name = toUtf8(fromUtf8(name).substr(0, 80));
    jobs.push_back({std::move(name), {first, printout_.size()}});
    changed();
}

bool Paper::full() const {
    return printout_.lines_.size() >= maxLines || printout_.pool_.bytes() >= maxBytes ||
           printout_.jobs_.size() >= maxJobs;
}

bool Paper::usedUp() const {
    return printout_.lines_.size() >= maxLines + spareLines ||
           printout_.pool_.bytes() >= maxBytes + spareBytes;
}

void Paper::discard(std::size_t lines) {
    lines = std::min(lines, printout_.lines_.size());
    if (lines == 0) return;
    const Printout old = std::exchange(printout_, Printout(printout_.stock()));
    const std::size_t firstPage = old.line(lines).page;
    printout_.pages_.clear();
    for (std::size_t page = firstPage; page < old.pages_.size(); ++page) {
        printout_.pages_.push_back(
            {old.pages_[page].form, old.pages_[page].top - old.pages_[firstPage].top});
    }
    for (std::size_t index = lines; index < old.lines_.size(); ++index) {
        Printout::Record record = old.lines_[index];
        record.passes = printout_.pool_.add(old.pool_[record.passes]);
        record.page -= static_cast<std::uint32_t>(firstPage);
        printout_.lines_.push_back(record);
    }
    for (const auto& [name, range] : old.jobs_) {
        if (range.end > lines)
            printout_.jobs_.push_back(
                {name, {range.first - std::min(range.first, lines), range.end - lines}});
    }
    printout_.carriage_ = old.carriage_;
    printout_.carriage_.page -= static_cast<std::uint32_t>(firstPage);
    printout_.carriagePasses_ = old.carriagePasses_;
    discarded_ += lines;
    changed();
}

void Paper::tearOff() {
    restart(form(), 0);
    changed();
}

void Paper::takeOver(Paper& old) {
    if (old.inkedLines() == 0) return;
    Stock stock = printout_.stock();
    // The print line is centred, so a shorter one needs paper that is wide enough for the old ink.
    if (old.inkedWidth_ > stock.lineWidth)
        stock.width = std::max(stock.width, 2 * old.inkedWidth_ - stock.lineWidth + 1);
    const Form ownForm = form();
    printout_ = old.printout_;
    printout_.stock_ = stock;
    column_ = std::min(old.column_, columns() - 1);
    passes_ = old.passes_;
    discarded_ = old.discarded_;
    inkEnd_ = old.inkEnd_;
    tornAt_ = old.tornAt_;
    inkedWidth_ = old.inkedWidth_;
    markSaved(old.saved_);
    if (secure(Safety::Synced)) old.markSaved(old.mark());
    setForm(ownForm);
}

Paper::Mark Paper::mark() const {
    return {discarded_ + printout_.lines_.size(), printout_.carriage().reading().size()};
}

bool Paper::contains(std::string_view text, Mark since) const {
    for (std::size_t index = since.line - std::min(since.line, discarded_);
         index < printout_.size(); ++index) {
        const Printout::Line line = printout_.line(index);
        const std::size_t from = discarded_ + index == since.line ? since.column : 0;
        if (from == 0 && line.passes.find(text) != std::string_view::npos) return true;
        if (from == 0 && line.passes.find('\r') == std::string_view::npos) continue;
        if (line.reading().find(fromUtf8(text), from) != std::u32string::npos) return true;
    }
    return false;
}

bool Paper::unsaved() const {
    if (inkEnd_ <= discarded_ || inkEnd_ <= saved_.line) return false;
    return inkEnd_ > saved_.line + 1 ||
           printout_.line(saved_.line - discarded_).reading().size() > saved_.column;
}

void Paper::markSaved(Mark upTo) {
    saved_ = upTo;
    // Unsaved lines that have been discarded are in the spool alone, so it must not restart.
    if (spool() != nullptr && upTo.line >= discarded_) spool()->restart(unsavedOutput());
    changed();
}

void Paper::markSaving(Mark upTo, const std::string& receipt) {
    if (spool() == nullptr || upTo.line < discarded_) return;
    if (!spool()->write(Safety::Written)) return;
    // The spool asks for the unfinished output, which must be as it will be after the save.
    const Mark saved = std::exchange(saved_, upTo);
    spool()->restartIf(receipt, unsavedOutput());
    saved_ = saved;
}

// Whether the line has no ink after the mark.
bool Paper::covers(Mark mark, std::size_t index) const {
    if (discarded_ + index != mark.line) return discarded_ + index < mark.line;
    return mark.column > 0 && printout_.line(index).reading().size() <= mark.column;
}

std::string Paper::finishedText(Mark from) const {
    std::size_t first = from.line - std::min(from.line, discarded_);
    if (first < printout_.lines_.size() && covers(from, first)) ++first;
    std::string text;
    printout_.appendText(text, {first, printout_.lines_.size()});
    return text;
}

// The backlog is printed on a scrap of paper whose carriage stands where this one's does.
std::string Paper::unfinishedOutput() const {
    Paper scrap({}, printout_.stock());
    scrap.printout_.pages_.front().form = form();
    scrap.printout_.carriage_ = printout_.carriage_;
    scrap.printout_.carriage_.page = 0;
    scrap.printout_.carriagePasses_ = printout_.carriagePasses_;
    scrap.column_ = column_;
    scrap.passes_ = passes_;
    scrap.discarded_ = discarded_ + printout_.lines_.size();
    scrap.inkEnd_ = inkEnd_;
    scrap.tornAt_ = tornAt_;
    if (printBacklog_) printBacklog_(scrap);
    std::string text;
    const Printout& printed = scrap.printout_;
    printed.appendText(text,
                       {!printed.empty() && scrap.covers(saved_, 0) ? 1U : 0U, printed.size()});
    return text;
}

void Paper::noteWidth(std::size_t columns) {
    inkedWidth_ = std::max(inkedWidth_, static_cast<double>(columns) / printout_.carriage_.pitch);
}

void Paper::leaveLine(bool ejected) {
    Printout::Record record = printout_.carriage_;
    record.passes = printout_.pool_.add(printout_.carriagePasses_);
    record.ejected = ejected;
    printout_.lines_.push_back(record);
    if (const std::size_t index = printout_.lines_.size() - 1;
        spool() != nullptr && !covers(saved_, index)) {
        std::string text;
        printout_.appendText(text, {index, index + 1});
        spool()->add(text);
    }
    printout_.carriage_.printed = false;
    printout_.carriagePasses_.clear();
    passes_ = 0;
}

// The text starts at the first printed line, so spacing before it makes no lines.
void Paper::step() {
    const bool started = discarded_ + printout_.size() > tornAt_;
    if (started) leaveLine(false);
    if (line() < form().lines) {
        ++printout_.carriage_.row;
    } else if (started) {
        turnPage(form());
    } else {
        printout_.carriage_.row = 0;
    }
}

void Paper::turnPage(const Form& form) {
    const Printout::Page last = printout_.pages_.back();
    printout_.pages_.push_back({form, last.top + printout_.stock().height(last.form)});
    ++printout_.carriage_.page;
    printout_.carriage_.row = 0;
}

void Paper::restart(Form form, int row) {
    const std::uint8_t pitch = printout_.carriage_.pitch;
    discarded_ += printout_.size();
    tornAt_ = discarded_;
    inkedWidth_ = 0;
    printout_ = Printout(printout_.stock());
    printout_.pages_.front().form = form;
    printout_.carriage_ = {.row = static_cast<std::uint8_t>(row), .pitch = pitch};
    passes_ = 0;
    saved_ = {discarded_};
    if (spool() != nullptr) spool()->restart({});
}

}  // namespace multidrop
