#include "ui/monitor/frame_pane.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QEvent>
#include <QGuiApplication>
#include <QTabBar>
#include <algorithm>

#include "core/codes/text.h"
#include "core/line/frame_explanation.h"
#include "ui/monitor/prose_table.h"
#include "ui/qt_text.h"
#include "ui/widgets/ink.h"

namespace multidrop {
namespace {

enum Tab { CharactersTab, ChecksTab };

using Tone = ProseTable::Tone;

Tone toneOf(bool wrong) {
    return wrong ? Tone::Wrong : Tone::Plain;
}

}  // namespace

FramePane::FramePane() : tabs_(new QTabBar), table_(new ProseTable) {
    tabs_->setAccessibleName("What to show of the frame");
    tabs_->setExpanding(false);
    tabs_->setDrawBase(false);
    tabs_->setFocusPolicy(Qt::TabFocus);
    tabs_->addTab("Characters");
    tabs_->addTab("Checks");
    connect(tabs_, &QTabBar::currentChanged, this, [this] { fill(); });
    table_->setAccessibleName("The chosen frame");
    table_->setContextMenuPolicy(Qt::ActionsContextMenu);
    table_->addAction("Copy the Explanation", QKeySequence::Copy, [this] { copy(); })
        ->setShortcutContext(Qt::WidgetShortcut);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(tabs_);
    layout->addWidget(table_);
    fill();
}

void FramePane::setFrame(TrafficLog::Row frame) {
    if (frame == frame_) return;
    frame_ = std::move(frame);
    fill();
}

void FramePane::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) fill();
}

void FramePane::fill() {
    const Explanation explanation = frame_ ? explain(*frame_) : Explanation{};
    const bool failed = std::ranges::any_of(explanation.checks, &Explanation::Check::wrong);
    tabs_->setTabText(ChecksTab, failed ? "Checks: failed" : "Checks");
    tabs_->setTabTextColor(ChecksTab, failed ? errorInk() : QColor());
    table_->start();
    if (!frame_) {
        table_->addProse("Choose a frame to have it taken apart here.", Tone::Quiet);
    } else if (explanation.characters.empty()) {
        table_->addProse(qs(withoutControls(frame_->words)), Tone::Plain);
        table_->addProse("This row has no characters.", Tone::Quiet);
    } else if (tabs_->currentIndex() == CharactersTab) {
        fillCharacters(explanation);
    } else {
        fillChecks(explanation);
    }
    table_->finish();
}

void FramePane::fillCharacters(const Explanation& explanation) {
    table_->addProse(qs(cited(explanation.purpose, explanation.section)), Tone::Plain);
    table_->addCells({"Hex", "Is", "Meaning [section of the manual]"}, Tone::Heading);
    for (std::size_t i = 0; i < explanation.characters.size(); ++i) {
        const Explanation::Character& one = explanation.characters[i];
        table_->addCells({qs(hexAt(*frame_, i)), qs(one.name), qs(cited(one.meaning, one.section))},
                         toneOf(one.wrong));
    }
    table_->addProse("Manual: " + qs(explanation.manual), Tone::Quiet);
}

void FramePane::fillChecks(const Explanation& explanation) {
    if (explanation.checks.empty()) table_->addProse("This frame carries no check.", Tone::Quiet);
    for (const Explanation::Check& check : explanation.checks) {
        table_->addProse(qs(cited(check.verdict, check.section)), toneOf(check.wrong));
    }
    for (const Explanation::Check& check : explanation.checks) {
        if (!check.method.empty()) table_->addProse(qs(check.method), Tone::Quiet);
    }
    const auto anyHas = [&](std::string Explanation::Character::*step) {
        return std::ranges::any_of(explanation.characters,
                                   [&](const auto& one) { return !(one.*step).empty(); });
    };
    const bool parity = anyHas(&Explanation::Character::parity);
    const bool sums = anyHas(&Explanation::Character::sum);
    if (!parity && !sums) return;
    const auto addRow = [&](QStringList cells, Tone tone) {
        if (!sums) cells.removeLast();
        if (!parity) cells.removeAt(2);
        table_->addCells(cells, tone);
    };
    addRow({"Hex", "Is", "Bits: how many are 1", "Block check so far"}, Tone::Heading);
    for (std::size_t i = 0; i < explanation.characters.size(); ++i) {
        const Explanation::Character& one = explanation.characters[i];
        addRow({qs(hexAt(*frame_, i)), qs(one.name), qs(one.parity), qs(one.sum)},
               toneOf(one.wrong));
    }
}

void FramePane::copy() const {
    if (frame_)
        QGuiApplication::clipboard()->setText(qs(join(explanationLines(*frame_), "\n") + "\n"));
}

}  // namespace multidrop
