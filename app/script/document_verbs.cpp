#include "app/script/document_verbs.h"

#include "core/media/diskette.h"
#include "ui/export/document_export.h"

namespace multidrop {
namespace {

void saveCurrentDocument(Call& call) {
    auto& diskette = call.part<Diskette>("diskette");
    const std::string file = call.file();
    if (diskette.current().empty()) throw Error::failed("no document has been loaded or stored");
    saveDocument(diskette, diskette.current(), file);
}

}  // namespace

std::vector<Verb> documentVerbs() {
    return {{"save document", saveCurrentDocument}};
}

}  // namespace multidrop
