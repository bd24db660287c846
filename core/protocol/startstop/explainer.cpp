#include "core/protocol/startstop/explainer.h"

#include <optional>
#include <vector>

#include "core/device/explanation.h"
#include "core/protocol/startstop/correspondence_code.h"

namespace multidrop::startstop {
namespace {

using Sense = Explanation::Sense;

std::string_view disciplineOf(Mode mode) {
    return mode == Mode::Cmc ? "Chapter 3, IBM CMC Line Control Discipline"
                             : "Chapter 3, 2741 Line Control Discipline";
}

std::string_view parityOf(Mode mode) {
    if (mode == Mode::Tty) return "Chapter 3, TTY Operating Mode, Parity";
    return mode == Mode::Cmc ? "Chapter 3, IBM CMC Operating Mode, Parity"
                             : "Chapter 3, 2741 Operating Mode, Parity";
}

Sense senseOfFrame(const Coding& coding, bool endsBlock) {
    if (coding.mode == Mode::Tty) {
        return {
            "Each character travels by itself, between a start bit and a stop bit. Nothing "
            "is acknowledged, and nothing is sent again.",
            "Chapter 3, TTY Operating Mode"};
    }
    return {endsBlock ? "This end's turn, which EOT ends. Now only the other end may send."
                      : "A part of this end's turn. It keeps the line until it sends EOT.",
            disciplineOf(coding.mode)};
}

void nameCode(Code code, const Coding& coding, Explanation::Character& character) {
    constexpr std::string_view suppression = "Chapter 3, Remote Controlled Output Suppression";
    character.name = acronym(code);
    switch (code) {
    case control::circleD:
        return character.means({"Circle D: this end starts its turn", disciplineOf(coding.mode)});
    case control::circleC:
        return character.means({"Circle C: the other end has the line", disciplineOf(coding.mode)});
    case control::bypass: return character.means({"What is typed next is not shown", suppression});
    case control::restore: return character.means({"What is typed is shown again", suppression});
    case control::identify:
        return character.means(
            {"Asks the terminal who it is", "Chapter 3, Terminal Identification"});
    default: break;
    }
    if (character.name.empty()) return character.isGraphic(code);
    character.means({controlName(code), coding.isAscii() ? "Figure 29" : "Figure 26"});
}

// A character that adds nothing to the data stream.
void nameSilent(Byte code, const Coding& coding, Explanation::Character& character) {
    const auto is = [&](std::string_view name, const Sense& sense) {
        character.name = name;
        character.means(sense);
    };
    if (coding.isAscii()) {
        return is(acronym(code),
                  {"Fill, which gives the carrier time to move", "Chapter 3, Time Filling Delays"});
    }
    switch (code) {
    case upperCaseCode: return is("UC", {"Shifts what follows to upper case", "Figure 26"});
    case lowerCaseCode: return is("LC", {"Shifts what follows to lower case", "Figure 26"});
    case prefixCode:
        return is("PRE", {"Prefix: gives the next code its other meaning", "Figure 26"});
    case idleCode: return is("IDLE", {"Fill, which gives the carrier time to move", "Figure 26"});
    default: character.means({"Ignored here", "Figure 26"});
    }
}

}  // namespace

void FrameExplainer::operator()(ShownCharacters shown, Explanation& explanation) const {
    explanation.manual =
        "IBM Displaywriter Host Attach Programming Guide, Asynchronous Communication";
    explanation.means(senseOfFrame(coding, codes.ends_with(control::circleC) ||
                                               (coding.host && codes.ends_with(control::nl))));
    const auto lineCode = LineCode::create(coding);
    std::vector<std::optional<Byte>> bits(shown.size());
    for (std::size_t i = 0; i < shown.size() && i < codes.size(); ++i) {
        if (!shown[i]) continue;
        const LineCode::Character inspected = lineCode->inspect(*shown[i]);
        Explanation::Character& character = explanation.characters[i];
        if (codes[i] == noCode) {
            nameSilent(inspected.withoutParity, coding, character);
            // Outside a block, the Displaywriter checks nothing.
            if (inspected.badParity) continue;
        } else {
            nameCode(codes[i], coding, character);
            if (inspected.badParity)
                character.means(
                    {"Bad parity, so it is taken as Substitute", "Chapter 3, Error Detection"});
        }
        bits[i] = coding.isAscii() ? *shown[i] : inspected.onLine;
    }
    if (!coding.isAscii()) {
        explanation.checkParity(bits, 7, Explanation::Parity::Odd, parityOf(coding.mode));
    } else if (coding.parity == Parity::Even || coding.parity == Parity::Odd) {
        explanation.checkParity(
            bits, 8,
            coding.parity == Parity::Even ? Explanation::Parity::Even : Explanation::Parity::Odd,
            parityOf(coding.mode));
    } else {
        explanation.checks.push_back(
            {"Parity: not checked here, and there is no block check.",
             "The monitor checks a TTY's parity with mode=tty and parity-bit=check.",
             std::string(parityOf(coding.mode))});
    }
}

}  // namespace multidrop::startstop
