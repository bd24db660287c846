#pragma once

#include <QStringList>
#include <string>
#include <vector>

#include "app/script/interpreter.h"
#include "core/catalogue/catalogue.h"
#include "core/line/trace.h"

namespace multidrop {

// A terminal that is worked by verbs on a clock that costs no time, and all that its tap has heard.
struct LineRig {
    // `settings` are NAME=VALUE words.
    explicit LineRig(const QString& model, const QString& settings = {},
                     std::string_view line = "demo")
        : session(findModel(model.toStdString()), options(settings, line)) {
        session.startDecoding();
        session.connectAndWait();
        script.setTimeout(300s);
    }

    static RunOptions options(const QString& settings, std::string_view line) {
        RunOptions all{.line = LineAddress::parse(line), .simulated = true, .quiet = true};
        for (const QString& word : settings.split(' ', Qt::SkipEmptyParts)) {
            all.settings.push_back(parseAssignment(word.toStdString()));
        }
        return all;
    }

    // Runs verbs that have semicolons between them, and returns what they answer.
    QStringList run(const QString& verbs) {
        QStringList answers;
        for (const QString& verb : verbs.split(';', Qt::SkipEmptyParts)) {
            script.run(verb.trimmed().toStdString(), [&](std::string_view answer) {
                answers << QString::fromStdString(std::string(answer));
            });
        }
        return answers;
    }

    // What has been heard, as "host: ACK0". An error has "! " before it, and a recovery "+ ".
    QStringList rows() const {
        QStringList all;
        for (const Traffic& one : heard) {
            const char* mark = one.kind == Description::Kind::Error      ? "! "
                               : one.kind == Description::Kind::Recovery ? "+ "
                                                                         : "";
            all << QString::fromStdString(mark + traceSource(one) + ": " + one.words);
        }
        return all;
    }

    Session session;
    Interpreter script{session};
    std::vector<Traffic> heard;
    Subscription tapped =
        session.line().tap().traffic.connect([this](const Traffic& one) { heard.push_back(one); });
};

}  // namespace multidrop
