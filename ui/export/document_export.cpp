#include "ui/export/document_export.h"

#include "core/media/diskette.h"
#include "core/media/typesetter.h"
#include "core/storage/files.h"
#include "ui/export/paper_export.h"

namespace multidrop {

void saveDocument(Diskette& diskette, const std::string& name, const std::string& path) {
    if (extensionOf(path) == "pdf") {
        Paper paper("Paper", Stock::letter());
        PageLayout layout;
        layout.setAllTabs(8);
        for (Typesetter typesetter(diskette.text(name), layout); !typesetter.done();) {
            if (paper.full()) throw Error::failed(name + " is too long for a PDF");
            typesetter.printLine(paper);
        }
        savePaper(paper.printout(), path, PaperExport::whole(paper.printout()));
    } else {
        writeFile(path, diskette.content(name));
    }
    diskette.markSaved(name);
}

}  // namespace multidrop
