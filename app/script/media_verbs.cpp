#include "app/script/verb.h"
#include "core/codes/text.h"
#include "core/media/diskette.h"
#include "core/media/stacker.h"
#include "ui/export/deck_export.h"
#include "ui/export/document_export.h"
#include "ui/export/paper_export.h"

namespace multidrop {
namespace {

// A data line can hold no CR or form feed, so overprinted passes are merged.
void paper(Invocation& call) {
    call.end();
    const Printout& printout = call.part<Paper>("printer").printout();
    std::size_t end = printout.size();
    while (end > 0 && !printout.line(end - 1).printed) --end;
    for (std::size_t index = 0; index < end; ++index) {
        const Printout::Line line = printout.line(index);
        if (line.printed || !line.ejected) call.answer(toUtf8(line.reading()));
    }
}

void savePaperVerb(Invocation& call) {
    Paper& paper = call.part<Paper>("printer");
    savePaper(paper.printout(), call.file(), PaperExport::whole(paper.printout()));
    paper.markSaved(paper.mark());
}

void savePunchVerb(Invocation& call) {
    auto& stacker = call.part<Stacker>("card punch");
    saveDeck(stacker.deck(), call.file(), stacker.codePage());
    stacker.markSaved();
}

void saveCurrentDocument(Invocation& call) {
    auto& diskette = call.part<Diskette>("diskette");
    const std::string file = call.file();
    if (diskette.current().empty()) throw Error::failed("no document has been loaded or stored");
    saveDocument(diskette, diskette.current(), file);
}

void discardPaper(Invocation& call) {
    call.end();
    call.part<Paper>("printer").tearOff();
}

void discardPunch(Invocation& call) {
    call.end();
    call.part<Stacker>("card punch").clear();
}

}  // namespace

std::vector<Verb> mediaVerbs() {
    return {
        {"paper", "", "Answers each printed line", paper},
        {"save paper", "FILE", "Saves the paper, as text or PDF", savePaperVerb},
        {"save punch", "FILE", "Saves the punched cards", savePunchVerb},
        {"save document", "FILE", "Saves the current document", saveCurrentDocument},
        {"discard paper", "", "Tears off the paper", discardPaper},
        {"discard punch", "", "Empties the stacker", discardPunch},
    };
}

}  // namespace multidrop
