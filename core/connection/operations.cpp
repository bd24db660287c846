#include "core/connection/operations.h"

#include <QFileInfo>
#include <array>

#include "core/codes/text.h"
#include "core/connection/session.h"
#include "core/device/error.h"
#include "core/device/program_source.h"
#include "core/device/station.h"
#include "core/storage/files.h"
#include "core/storage/svg_file.h"

namespace multidrop::operations {
namespace {

// NAME=VALUE words as a script has them, with any password masked.
std::string fieldWords(const std::vector<Setting>& described, const Assignments& fields) {
    std::string words;
    for (const auto& [name, given] : fields) {
        std::string value = Settings(described).secret(name) ? masked(given) : given;
        if (value.find_first_of(" \t\"") != std::string::npos) {
            value = '"' + QString::fromStdString(value).replace('"', "\"\"").toStdString() + '"';
        }
        words.append(" ").append(name).append("=").append(value);
    }
    return words;
}

std::string wayWord(Faults::Way way) {
    return way == Faults::Way::Sent ? " sent" : " received";
}

}  // namespace

std::string masked(std::string_view secret) {
    std::string mask(fromUtf8(secret).size(), 'X');
    return mask;
}

void perform(Session& session, const Station* station, const std::string& verb,
             const std::function<void()>& work) {
    session.operationStarted(station, verb);
    try {
        work();
    } catch (const Error&) {
        session.operationEnded(false);
        throw;
    }
    session.operationEnded(true);
}

void load(Session& session, Station& station, const std::string& path) {
    const Loader& loader = station.loader;
    if (!loader.load) throw Error::badInput("the " + station.title + " takes no files");
    const QString absolute = QFileInfo(QString::fromStdString(path)).absoluteFilePath();
    perform(session, &station, "load " + absolute.toStdString(), [&] {
        if (auto* source = station.first<ProgramSource>();
            source != nullptr && extensionOf(path) == "svg") {
            return source->openDrawing(path, readSvg(path, readFile(path, maxSvgSize)));
        }
        const std::string bytes =
            readFile(path, loader.largest == 0 ? maxFileSize : loader.largest);
        loader.load({path, asBytes(bytes), textDecoder(session.textOptions())});
    });
}

const Action& findAction(const Station& station, std::string_view name) {
    if (const Action* action = station.action(name)) return *action;
    std::vector<std::string> names;
    names.reserve(station.actions.size());
    for (const Action& offered : station.actions) names.push_back(offered.name);
    throw Error::badInput("there is no action '" + std::string(name) + "'" +
                          (names.empty() ? "" : "; there are " + join(names)));
}

void act(Session& session, const Station& station, const Action& action,
         const Assignments& fields) {
    const Settings values(action.fields, fields);
    perform(session, &station, "do " + action.name + fieldWords(action.fields, fields),
            [&] { action.run(values); });
}

void connect(Session& session, const Connect& request) {
    perform(session, nullptr, request.to ? "connect " + request.to->text() : "connect", [&] {
        if (request.to) session.setLine(*request.to);
        if (!request.wait) return session.line().open();
        if (session.address().traits().absent) throw Error::failed("there is no line");
        session.connectAndWait(*request.wait);
    });
}

void disconnect(Session& session) {
    perform(session, nullptr, "disconnect", [&] { session.line().close(); });
}

Drop& addDrop(Session& session, const Model& model, const Assignments& settings) {
    perform(session, nullptr, "add " + model.id + fieldWords(model.settings, settings),
            [&] { session.add(model, settings); });
    return *session.drops().back();
}

std::unique_ptr<Drop> change(Session& session, const Drop& drop, const LineAddress& to,
                             const Assignments& settings) {
    const Assignments changed = session.planChange(drop, to, settings).changed;
    const std::string words = fieldWords(drop.settings.described(), changed);
    const bool moves = to != session.address();
    const bool wasOpen = session.line().state() != Line::State::Down || session.line().retrying();
    std::unique_ptr<Drop> old;
    perform(session, &drop.terminal->stations().front(), "set" + words,
            [&] { old = session.change(drop, to, settings); });
    if (moves) {
        perform(session, nullptr, "connect " + to.text(), [&] { session.line().open(); });
    } else if (wasOpen && !session.line().retrying()) {
        session.line().open();
    }
    return old;
}

void setPace(Session& session, Pace pace) {
    perform(session, nullptr, pace == Pace::Real ? "pace real" : "pace fast",
            [&] { session.setPace(pace); });
}

void strikeNext(Session& session, Faults::Way way, Fault fault, Faults::Fill fill) {
    constexpr std::array verbs{"fault drop", "fault corrupt", "fault delay"};
    const bool spares = fill == Faults::Fill::Spared;
    const std::string verb = verbs[static_cast<std::size_t>(fault)] + wayWord(way);
    perform(session, nullptr, spares ? verb + " not-fill" : verb, [&] {
        if (spares) session.startDecoding();
        session.line().faults(way).strikeNext(fault, fill);
    });
}

void aimFault(Session& session, const ProtocolFault& fault, std::optional<Faults::Way> way) {
    std::optional<Direction> sender = fault.sender;
    if (way) sender = way == Faults::Way::Sent ? Direction::FromTerminal : Direction::FromHost;
    if (fault.sender && sender != fault.sender) {
        throw Error::badInput("only the " + sideName(*fault.sender) + " sends any " +
                              std::string(fault.noun));
    }
    perform(session, nullptr, "fault " + faultName(fault) + (way ? wayWord(*way) : ""), [&] {
        session.startDecoding();
        session.line().aimedFault().aim(fault, sender);
    });
}

void cancelFault(Session& session) {
    perform(session, nullptr, "fault none", [&] { session.line().aimedFault().cancel(); });
}

void holdLine(Session& session, Motion motion) {
    constexpr std::array verbs{"line run", "line hold", "line step"};
    perform(session, nullptr, verbs[static_cast<std::size_t>(motion)], [&] {
        if (motion != Motion::Running && !session.lineHold().possible()) {
            throw Error::failed("only a line that is connected to the built-in host can be held");
        }
        session.startDecoding();
        session.lineHold().set(motion);
    });
}

}  // namespace multidrop::operations
