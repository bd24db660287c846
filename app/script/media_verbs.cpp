#include "app/script/media_verbs.h"

#include "core/codes/text.h"
#include "core/media/stacker.h"
#include "ui/cards/deck_export.h"
#include "ui/paper/paper_export.h"

namespace multidrop {
namespace {

// A data line can hold no CR or form feed, so overprinted passes are merged.
void paper(Call& call) {
    call.end();
    const Printout& printout = call.part<Paper>("printer").printout();
    std::size_t printed = 0;
    for (std::size_t index = 0; index < printout.size(); ++index) {
        const Printout::Line line = printout.line(index);
        if (line.printed || !line.ejected) call.data.push_back(toUtf8(line.reading()));
        if (line.printed) printed = call.data.size();
    }
    call.data.resize(printed);
}

void savePaperVerb(Call& call) {
    Paper& paper = call.part<Paper>("printer");
    savePaper(paper.printout(), call.file(), PaperExport::whole(paper.printout()));
    paper.markSaved(paper.mark());
}

void savePunchVerb(Call& call) {
    auto& stacker = call.part<Stacker>("card punch");
    saveDeck(stacker.deck(), call.file(), stacker.codePage());
    stacker.markSaved();
}

}  // namespace

std::vector<Verb> mediaVerbs() {
    return {{"paper", paper}, {"save paper", savePaperVerb}, {"save punch", savePunchVerb}};
}

}  // namespace multidrop
