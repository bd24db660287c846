#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/terminals/displaywriter/communication/communication_task.h"
#include "core/terminals/displaywriter/workstation/common_pages.h"
#include "core/terminals/displaywriter/workstation/menu.h"
#include "core/terminals/displaywriter/workstation/request_tasks.h"

namespace multidrop::displaywriter {

bool CommunicationTask::press(Keystroke key) {
    if (key.function == Function::Text) return type(key.code);
    if (key.function == Function::Enter) return type(control::nl);
    return viewport_.move(key.function) || pressFunction(key.function);
}

// Chapter 2, Sending from the Keyboard.
bool CommunicationTask::type(Code code) {
    if (!lock().empty()) {
        station_.alarm.strike();
        return true;
    }
    if (send(code) == LineControl::Sent::Nothing) {
        throw Error::badInput(std::string(startstop::controlName(code)) + " is not sent in " +
                              protocolName(setup_.mode) + " mode.");
    }
    return true;
}

bool CommunicationTask::pressFunction(Function function) {
    Link& link = station_.link;
    switch (function) {
    case Function::DocumentSend: toggleDocumentSend(); break;
    case Function::HistoryStore: toggleHistoryStore(); break;
    case Function::Trace: toggleTrace(); break;
    case Function::KeyboardChange: changeKeyboard(); break;
    case Function::ScreenFormat: changeScreenFormat(); break;
    case Function::Request: station_.open(requestTasks(station_, format_)); break;
    case Function::ChangeFormat:
        station_.open(marginsAndTabs(station_, format_, [this](const PageLayout& changed) {
            format_ = changed;
            history_.alignCarrier();
        }));
        break;
    case Function::Disconnect:
        link.disable();
        stopHistory();
        break;
    case Function::End:
        if (link.status() > Link::Status::Ready) throw Error::badInput("Press DISC before END.");
        stopHistory();
        link.disable();
        ended_(station_);
        break;
    case Function::CommStart:
        if (link.status() > Link::Status::Ready) return onLine() && control_->press(function);
        link.enable(*this, setup_);
        break;
    default: return onLine() && control_->press(function);
    }
    return true;
}

void CommunicationTask::changeKeyboard() {
    const auto change = [this](const std::string& answer) {
        const auto* set = startstop::graphicSet(toInteger(trimmed(answer)).value_or(0));
        if (set == nullptr) throw Error::badInput("Invalid keyboard ID.");
        station_.changeKeyboard(*set);
        if (code_) code_->setKeyboard(*set);
        station_.say("Keyboard " + std::to_string(set->id) + ": " + std::string(set->country));
    };
    ask(station_, "Type keyboard ID; press ENTER:",
        "103 is ASCII. The IDs: " + join(startstop::keyboardIds(), " ") + ".", change,
        std::to_string(station_.graphics().id));
}

void CommunicationTask::changeScreenFormat() {
    station_.open(menuPage(station_, [this] {
        bool& codes = viewport_.style.displayCodes;
        const Options options(
            Settings({Setting::toggle("codes", codes, "")}),
            [&codes](const Assignment& change) { codes = change.second == "on"; });
        return Menu{.title = "SCREEN FORMAT",
                    .items = {options.yesOrNo("Display Codes", "codes")},
                    .finished = [this] { station_.close(); }};
    }));
}

void CommunicationTask::toggleTrace() {
    if (history_.end().index > 0) record(std::u32string{control::nl}, Origin::Sent);
    if (trace_) {
        trace_.reset();
    } else {
        trace_.emplace(format_);
    }
    station_.say(trace_ ? "ASYNC trace is on." : "ASYNC trace is off.");
}

}  // namespace multidrop::displaywriter
