#include "core/terminals/cdc730/peripherals/printer.h"

#include <algorithm>
#include <array>

namespace multidrop::cdc730 {
namespace {

constexpr int printPositions = 136;
constexpr const char* densitySwitch = "6/8 LINE PER INCH";

// Appendix F, 1.
constexpr ErrorCode syncError = 0x004;
constexpr ErrorCode paperRunaway = 0x008;
constexpr ErrorCode failToComplete = 0x001;
constexpr ErrorCode transmissionParity = 0x008;

constexpr auto drumPrinterFaults = std::to_array<Fault>({{"paper", Printer::paperFault},
                                                         {"sync", syncError},
                                                         {"paper-runaway", paperRunaway},
                                                         {"drum-latch", 0x020},
                                                         {"hammer-fuse", 0x040}});
constexpr auto tapePrinterFaults = std::to_array<Fault>({{"paper", Printer::paperFault},
                                                         {"fail-to-complete", failToComplete},
                                                         {"parity", transmissionParity}});

// Appendix H.
constexpr int topOfForm = 1;
constexpr int bottomOfForm = 2;

Stock stockFor(const Equipment& equipment) {
    Stock stock = Stock::linePrinter(printPositions);
    stock.greenbar = equipment.greenbar;
    return stock;
}

}  // namespace

Printer::Printer(const Channel& channel)
    : equipment_(channel.equipment),
      hasTape_(equipment_.printer == Equipment::PrinterModel::Tape9322),
      mechanism_(channel, equipment_.printer == Equipment::PrinterModel::Cl320 ? 600 : 300),
      printSet_(PrintSet::from(channel.settings)),
      paper_("Paper", stockFor(equipment_)),
      panel_("Printer", controls()),
      paperWatch_(paper_.changed.connect([this, changed = channel.changed] {
          if (std::exchange(wasFull_, paper_.full()) != paper_.full()) changed();
      })) {
    if (hasTape_) mountTape(6);
}

std::vector<Control> Printer::controls() {
    std::vector<Control> all{
        litButton("POWER ON", lens::white, "Turns the printer on",
                  [this] { mechanism_.setPower(true); }),
        button("POWER OFF", "Turns the printer off", [this] { powerOff(); }),
        litButton("START", lens::green, "Makes the printer ready", [this] { start(); }),
        litButton("STOP", lens::red, "Stops the printer", [this] { mechanism_.stop(); }),
        button("PAGE EJECT", "While the printer is stopped, moves the paper to the top of a form",
               [this] { moveByHand({.channel = 1}); }),
    };
    if (!hasTape_) return all;
    all.push_back(button("SINGLE SPACE", "While the printer is stopped, moves the paper one line",
                         [this] { moveByHand({}); }));
    all.push_back({.kind = Control::Kind::Switch,
                   .legend = densitySwitch,
                   .help = "Sets the lines to the inch, and mounts the format tape for them",
                   .operated = [this](int position) { mountTape(position == 0 ? 6 : 8); },
                   .positions = {"6", "8"}});
    all.push_back(indicator("6 LPI", lens::white, "Six lines to the inch"));
    all.push_back(indicator("8 LPI", lens::white, "Eight lines to the inch"));
    all.push_back(indicator("PAPER FAULT", lens::amber, "The paper has torn or run out"));
    return all;
}

std::string Printer::title() const {
    constexpr std::array titles{"CL896 Printer", "CL320 Printer", "9322-4 Printer"};
    return titles[static_cast<std::size_t>(equipment_.printer)];
}

std::span<const Fault> Printer::faults() const {
    if (hasTape_) return tapePrinterFaults;
    return drumPrinterFaults;
}

// Table G-2: the printer recovers from a sync error by itself, with its next line.
void Printer::fail(ErrorCode fault) {
    if (fault != syncError) return mechanism_.fail(fault);
    warnings_ |= syncError;
}

void Printer::endRunaway() {
    if (!hasTape_) mechanism_.mend(paperRunaway);
}

void Printer::powerOff() {
    endRunaway();
    mechanism_.setPower(false);
}

// Table G-2: the 9322-4's own two errors need nothing but START.
void Printer::start() {
    if (hasTape_) mechanism_.mend(failToComplete | transmissionParity);
    mechanism_.start();
}

bool Printer::needsRepair() const {
    const ErrorCode curable = hasTape_ ? failToComplete | transmissionParity : paperRunaway;
    return (mechanism_.faults() & ~curable & ~paperFault) != 0;
}

bool Printer::runningAway() const {
    return !hasTape_ && (mechanism_.faults() & paperRunaway) != 0;
}

// The 9322-4 has no code of its own for the paper.
ErrorCode Printer::errorCode() const {
    if (ready()) return warnings_;
    const ErrorCode code = Mechanism::notReady | mechanism_.faults() | warnings_;
    return hasTape_ ? code & ~paperFault : code | (outOfPaper() ? paperFault : 0);
}

void Printer::setForms(FormsTable table) {
    forms_ = std::move(table);
    paper_.setForm({forms_.length(), forms_.linesPerInch});
}

void Printer::mountTape(int linesPerInch) {
    FormsTable tape = equipment_.formatTape.value_or(FormsTable::standardTape(linesPerInch));
    tape.linesPerInch = linesPerInch;
    setForms(std::move(tape));
    showLamps();
}

std::size_t Printer::print(ByteSpan ebcdic, char substitute) {
    ebcdic = withoutTrailingBlanks(ebcdic);
    warnings_ &= ~syncError;
    const std::size_t missing = strike(paper_, ebcdic, substitute);
    mechanism_.cycle(std::max(1, static_cast<int>((ebcdic.size() + width_ - 1) / width_)));
    return missing;
}

std::size_t Printer::list(ByteSpan card) {
    afterListing_ = true;
    return print(card, ':');
}

void Printer::leaveListing(bool ejectFollows) {
    const int top = forms_.next(forms_.length(), topOfForm).value_or(1);
    if (std::exchange(afterListing_, false) && !ejectFollows && paper_.line() > top)
        paper_.startPage(top);
}

void Printer::printOn(Paper& paper, ByteSpan ebcdic, const bsc::Carriage& carriage) const {
    strike(paper, withoutTrailingBlanks(ebcdic), ' ');
    move(paper, carriage);
}

std::size_t Printer::strike(Paper& paper, ByteSpan ebcdic, char substitute) const {
    for (std::size_t missing = 0;; space(paper, 1)) {
        const std::size_t count = std::min(ebcdic.size(), width_);
        line_.clear();
        missing += printSet_.translate(ebcdic.first(count), line_, substitute);
        paper.print(line_);
        ebcdic = ebcdic.subspan(count);
        if (ebcdic.empty()) return missing;
    }
}

void Printer::move(Paper& paper, const bsc::Carriage& carriage) const {
    if (carriage.channel == 0) return space(paper, carriage.spaces);
    // Appendix H: the tape's level 2 is the bottom of the form, so ESC B means level 3.
    const int level = hasTape_ && carriage.channel > 1 ? carriage.channel + 1 : carriage.channel;
    const auto line = level <= FormsTable::levels ? forms_.next(paper.line(), level) : std::nullopt;
    if (!line) return space(paper, 1);
    if (level == topOfForm) return paper.eject(*line);
    paper.skipTo(*line);
}

// Appendix H: spacing on from the bottom of the form skips the perforation.
void Printer::space(Paper& paper, int lines) const {
    if (!hasTape_) return paper.space(lines);
    for (; lines > 0; --lines) {
        const int line = paper.line();
        const auto top =
            forms_.punched(line, bottomOfForm) ? forms_.next(line, topOfForm) : std::nullopt;
        if (top && *top != line % forms_.length() + 1) return paper.eject(*top);
        paper.space();
    }
}

void Printer::moveByHand(const bsc::Carriage& carriage) {
    if (mechanism_.powered() && !mechanism_.started()) move(carriage);
}

void Printer::showLamps() {
    panel_.setLamp("POWER ON", mechanism_.powered());
    panel_.setLamp("START", ready());
    panel_.setLamp("STOP", mechanism_.powered() && !ready());
    if (!hasTape_) return;
    panel_.setLamp("6 LPI", mechanism_.powered() && forms_.linesPerInch == 6);
    panel_.setLamp("8 LPI", mechanism_.powered() && forms_.linesPerInch == 8);
    panel_.setLamp("PAPER FAULT", mechanism_.powered() && outOfPaper());
}

}  // namespace multidrop::cdc730
