#include "app/script/document_verbs.h"

#include "core/media/diskette.h"
#include "ui/export/document_export.h"

namespace multidrop {
namespace {

void saveCurrentDocument(Invocation& call) {
    auto& diskette = call.part<Diskette>("diskette");
    const std::string file = call.file();
    if (diskette.current().empty()) throw Error::failed("no document has been loaded or stored");
    saveDocument(diskette, diskette.current(), file);
}

}  // namespace

std::vector<Verb> documentVerbs() {
    return {
        {"save document", "FILE", "Saves the current document", saveCurrentDocument},
    };
}

}  // namespace multidrop
