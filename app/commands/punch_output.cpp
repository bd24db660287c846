#include "app/commands/punch_output.h"

#include <QFileInfo>

#include "core/codes/text.h"
#include "core/storage/files.h"
#include "core/storage/platform.h"
#include "ui/export/deck_export.h"
#include "ui/qt_text.h"

namespace multidrop {

PunchOutput::PunchOutput(BatchRun& batch, std::string path, bool fileForEachDeck)
    : batch_(batch), stacker_(batch.station.first<Stacker>()), path_(std::move(path)) {
    if (path_.empty()) return;
    if (!fileForEachDeck || platform::isStream(path_)) {
        file_.emplace(path_);
    } else {
        const NewFile trial(QFileInfo(qs(path_)).path().toStdString());
    }
}

std::size_t PunchOutput::cardsPunched() const {
    return saved_ + (stacker_ == nullptr ? 0 : stacker_->deck().size());
}

void PunchOutput::save() {
    if (cardsPunched() == saved_) return;
    const std::string count = counted(stacker_->deck().size(), "card");
    batch_.say(count + " punched to " + write());
    saved_ = cardsPunched();
    stacker_->clear();
}

std::string PunchOutput::write() {
    const QFileInfo name(qs(path_.empty() ? "punch.txt" : path_));
    const DeckFormat format = deckFormatFor(extensionOf(path_));
    if (file_) {
        writeDeck(stacker_->deck(), format, stacker_->codePage(), *file_);
        stacker_->markSaving(file_->receipt());
        file_->commit();
        return path_;
    }
    NewFile file(name.path().toStdString());
    writeDeck(stacker_->deck(), format, stacker_->codePage(), file);
    stacker_->markSaving(file.receipt());
    const QString extension = name.suffix().isEmpty() ? "txt" : name.suffix();
    return file.commit(name.completeBaseName().toStdString(), extension.toStdString());
}

}  // namespace multidrop
