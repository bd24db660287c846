#include "ui/export/document_export.h"

#include "core/media/diskette.h"
#include "core/media/typesetter.h"
#include "core/storage/files.h"
#include "ui/export/paper_export.h"

namespace multidrop {

std::function<void(const std::function<void()>&)> documentSaver(const Diskette& diskette,
                                                                const std::string& name,
                                                                const std::string& path) {
    if (extensionOf(path) != "pdf") {
        return [content = diskette.content(name), path](const std::function<void()>& /*goOn*/) {
            writeFile(path, content);
        };
    }
    return [content = diskette.decoded(name), name, path](const std::function<void()>& goOn) {
        Paper paper("Paper", Stock::letter());
        PageLayout layout;
        layout.setAllTabs(8);
        for (Typesetter typesetter(Diskette::textOf(content), layout); !typesetter.done(); goOn()) {
            if (paper.full()) throw Error::failed(name + " is too long for a PDF");
            typesetter.printLine(paper);
        }
        PaperExport whole = PaperExport::whole(paper.printout());
        whole.progress = [&](std::size_t /*lines*/) { goOn(); };
        savePaper(paper.printout(), path, whole);
    };
}

void saveDocument(Diskette& diskette, const std::string& name, const std::string& path) {
    documentSaver(diskette, name, path)([] {});
    diskette.markSaved(name);
}

}  // namespace multidrop
