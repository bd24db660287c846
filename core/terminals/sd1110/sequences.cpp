// The read and write sequences: Figures 5-1 to 5-6, and Tables 5-4 and 5-5.
#include "core/terminals/sd1110/control_unit.h"

namespace multidrop::sd1110 {

using namespace polled;

Response ControlUnit::select(char device, Command command) {
    const bool general =
        device == generalAddress && command == Command::Poll && options_.generalPoll;
    if ((device != options_.address.device && !general) || command == Command::WriteLineAddress)
        return {};
    observer_.addressed();
    if (command == Command::Poll) return poll();
    if (wait_ == Wait::RequestOut) return {};
    observer_.changed();
    if (command == Command::Read) {
        sequence_ = Sequence::SendingMemory;
        return message(memory_.codes());
    }
    if (command == Command::EraseWrite) erase();
    sequence_ = Sequence::Selected;
    return Response::ready();
}

Response ControlUnit::poll() {
    if (wait_ != Wait::RequestOut) return Response::finalEot();
    wait_ = Wait::Acknowledge;
    sequence_ = Sequence::SendingMessage;
    observer_.changed();

    const Fields fields(memory_);
    const bool closed = fields.format() == Format::Closed;
    Text text = closed ? fields.polled(0, memory_.size())
                       : fields.polled(memory_.unloadMarker(), memory_.loadMarker());
    const bool nothingKeyed =
        closed ? text.find_first_not_of({cf, stp, lf}) == Text::npos : text.empty();
    if (nothingKeyed && options_.etbNoText) return message({etb});
    if (partial_ && options_.etbPartial) text.insert(0, 1, etb);
    return message(std::move(text));
}

// 5.2.3, option 9.
Response ControlUnit::message(Text text) {
    const bool spoilt = std::exchange(transferError_, false);
    if (spoilt && !text.empty()) text.back() = errorBlock;
    const bool stored = options_.canOnStoredError && text.find(errorBlock) != Text::npos;
    if (spoilt || stored) text += can;
    return Response::message(options_.address.device, text);
}

void ControlUnit::drained() {
    if (line_.idle()) endReadout();
}

// The channel's answer ends it too, if that comes first.
void ControlUnit::endReadout() {
    if (sequence_ != Sequence::SendingMessage && sequence_ != Sequence::SendingMemory) return;
    sequence_ = sequence_ == Sequence::SendingMessage ? Sequence::Polled : Sequence::Read;
    observer_.changed();
}

Response ControlUnit::acknowledged() {
    endReadout();
    const bool wasPoll = std::exchange(sequence_, Sequence::None) == Sequence::Polled;
    if (wasPoll && memory_.format() == Format::Closed) move(Function::ControlDiagonal);
    observer_.changed();
    return Response::finalEot();
}

void ControlUnit::beginBlock() {
    sequence_ = Sequence::Writing;
    block_ = {.lostText = overflowed_};
    editor_.endInsert();
    observer_.changed();
}

void ControlUnit::store(Character character) {
    // Table 5-1, note 4.
    if (character.is(syn)) {
        erase();
        block_ = {};
        return;
    }
    if (block_.lostText) return;
    // 5.2: a write replaces all from the load marker on. The manual does not say what it does
    // to a closed format; here the form is spared, and the text follows it.
    if (!std::exchange(block_.begun, true) && memory_.format() != Format::Closed) {
        memory_.truncate(memory_.loadMarker());
    }
    storeText(character.damaged ? errorBlock : character.code);
}

// 5.3.2.5
void ControlUnit::storeText(char code) {
    if (auto digits = std::exchange(block_.gnsDigits, std::nullopt);
        digits && code >= '0' && code <= '9') {
        *digits += code;
        if (digits->size() < 2) {
            block_.gnsDigits = digits;
            return;
        }
        for (int count = std::stoi(*digits); count > 0; --count) load(ns);
    } else if (code != gns) {
        load(code);
    } else if (memory_.codes().starts_with(cf)) {
        block_.gnsDigits.emplace();
    } else {
        load(',');
    }
}

void ControlUnit::load(char code) {
    block_.lostText = block_.lostText || !memory_.append(code);
    if (!block_.lostText) observer_.written(code);
}

Response ControlUnit::endBlock(BlockCheck check) {
    // ETX ends both of these, whatever the checks say.
    wait_ = Wait::None;
    partial_ = false;
    overflowed_ = block_.lostText || (block_.begun && memory_.room() <= 1);
    if (overflowed_) {
        endWrite(0);
        return Response::finalEot();
    }
    if (check == BlockCheck::Bad) {
        endWrite(memory_.unloadMarker());
        return Response::finalNak();
    }
    memory_.setUnloadMarker(memory_.size());
    endWrite(memory_.size());
    sequence_ = Sequence::Written;
    return Response::ready();
}

// Table 5-5: in closed format the markers end up in the same places whatever the response.
void ControlUnit::endWrite(std::size_t loadMarker) {
    const Fields fields(memory_);
    const bool closed = fields.format() == Format::Closed;
    memory_.setLoadMarker(closed ? fields.lastLegal() : fields.legalFrom(loadMarker));
    if (closed) memory_.setUnloadMarker(0);
    sequence_ = Sequence::None;
    observer_.writeEnded();
    observer_.changed();
}

void ControlUnit::deselect(Ending ending) {
    endReadout();
    const Sequence sequence = std::exchange(sequence_, Sequence::None);
    if (sequence == Sequence::Writing) return endWrite(memory_.unloadMarker());
    observer_.changed();
    const bool wasRead = sequence == Sequence::Polled || sequence == Sequence::Read;
    if (!wasRead || ending != Ending::StxEot) return;
    if (memory_.format() != Format::Closed) return memory_.setUnloadMarker(memory_.loadMarker());
    editor_.clearVariableFields();
    wait_ = Wait::None;
}

}  // namespace multidrop::sd1110
