#pragma once

#include <memory>
#include <optional>

#include "core/protocol/startstop/escape_filter.h"
#include "core/terminals/displaywriter/communication/document_send.h"
#include "core/terminals/displaywriter/communication/history_store.h"
#include "core/terminals/displaywriter/communication/pacer.h"
#include "core/terminals/displaywriter/communication/setting_watch.h"
#include "core/terminals/displaywriter/communication/typing_mask.h"
#include "core/terminals/displaywriter/communication/viewport.h"
#include "core/terminals/displaywriter/link/async_trace.h"
#include "core/terminals/displaywriter/workstation/workstation.h"

namespace multidrop::displaywriter {

// The sections of the program diskette that a session starts from, before any overrides.
struct StoredSetup {
    Settings setup;
    Settings modem;
    Settings format;
};

// Chapter 2, Conducting a Communications Session: from the choice of a setup to the End key.
class CommunicationTask final : public Page, private Link::User {
public:
    // Shows the page that follows the End key.
    using Ended = void (*)(Workstation& station);

    // `warm` is for a machine that is switched on already in its session. Throws Error.
    CommunicationTask(Workstation& station, StoredSetup stored, bool warm, Ended ended);
    ~CommunicationTask() override;

    // Gives the history to the machine that replaces this one. If that is in no session of its own,
    // this one goes on there.
    void continueOn(Workstation& successor) const;

    void draw(DisplayImage& image) override;
    std::string hint() const override;
    bool press(Keystroke key) override;
    std::string lock() const override;
    void sendDocument(const std::string& name) override;
    bool reconfigure(const Configuration& before) override;
    bool busy() const override { return pacer_.holding(); }
    bool idle() const override;

private:
    // communication_task.cpp: the line.
    void established() override;
    void lost() override;
    void received(ByteSpan bytes) override;
    void damaged(Byte byte, bool framing) override;
    void breakReceived() override;
    void transmitted(ByteSpan bytes) override;
    void ready() override { feedDocument(); }
    void noted(StatusCode code) override;
    void resume();
    Bytes withoutEscapes(ByteSpan bytes);
    LineControl::Sent send(Code code);
    void show(std::u32string_view codes, Origin origin);
    void record(std::u32string_view codes, Origin origin);
    void appendReceived(std::u32string_view codes);
    bool suppressed(Origin origin) const;
    bool onLine() const;

    // task_keys.cpp: the keys and their prompts.
    bool pressFunction(Function function);
    bool type(Code code);
    void changeKeyboard();
    void changeScreenFormat();
    void toggleTrace();

    // task_documents.cpp: Document Send and History Store.
    void toggleDocumentSend();
    void checkCanSendDocument() const;
    void startDocument(DocumentSend document);
    void chooseRange(const std::string& name);
    void feedDocument();
    void stopDocument(bool cut);
    void toggleHistoryStore();
    void flushHistory();
    void stopHistory();

    Workstation& station_;
    Ended ended_;
    StoredSetup stored_;
    Setup setup_;
    PageLayout format_;
    PageLayout configuredFormat_;  // without what Change Format has done
    History history_;
    Viewport viewport_;
    std::unique_ptr<startstop::LineCode> code_;
    Subscription parityErrors_;
    std::unique_ptr<LineControl> control_;
    std::u32string decoded_;
    startstop::EscapeFilter escapes_;
    std::optional<SettingWatch> watch_;
    Pacer pacer_;
    TypingMask mask_;
    std::optional<AsyncTrace> trace_;

    std::optional<DocumentSend> document_;
    std::size_t lacking_ = 0;  // of its characters, those that the line code does not have
    std::string stoppedDocument_;
    SendRange stoppedAt_;
    std::weak_ptr<Page> documentPrompt_;
    Timer documentTurn_;  // lets the rest of the program run between two batches

    std::optional<HistoryStore> store_;
    std::u32string unstored_;
    std::string lastStored_;
    std::weak_ptr<Page> storePrompt_;
    Timer flush_;
};

}  // namespace multidrop::displaywriter
