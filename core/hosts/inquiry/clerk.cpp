#include "core/hosts/inquiry/clerk.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/protocol/polled/decoder.h"

namespace multidrop::inquiry {
namespace {

// Every screen fits either format of the 2265, with room for the NL symbols.
constexpr std::size_t pageWidth = 63;
constexpr std::size_t longestNote = 50;
constexpr std::size_t maxNotices = 20;
constexpr std::ptrdiff_t maxNoticesShown = 3;

std::string cut(std::string_view text, std::size_t most) {
    return std::string(text.substr(0, most));
}

}  // namespace

Clerk::Clerk(Stockroom& stockroom, polling::Display& display)
    : stockroom_(stockroom), display_(display) {
    stockroom_.clerks.push_back(this);
    const std::string key = display.drop.sendKey();
    show("WELCOME", {"", "   THIS IS THE STOCKROOM'S PARTS CATALOGUE.", "",
                     "   TYPE HELP AND PRESS " + key + " TO SEE WHAT IT CAN DO,",
                     "   OR TYPE LIST TO SEE THE PARTS.", ""});
}

Clerk::~Clerk() {
    std::erase(stockroom_.clerks, this);
}

void Clerk::message(polled::TextView text) {
    const auto symbols = display_.drop.isIbm() ? polled::Symbols::Ibm2265 : polled::Symbols::Sd1110;
    stockroom_.log(display_.drop.name() + " message: " + readable(text, symbols));
    replyOwed_ = true;
    notices_.erase(notices_.begin(), notices_.begin() + std::exchange(noticesShown_, 0));
    remark_.clear();
    if (const auto entries = form_ ? form_->read(display_.drop, text) : std::nullopt) {
        return submit(*entries);
    }
    form_.reset();
    std::string line = upperCase(display_.drop.decode(text));
    std::ranges::replace(line, '\n', ' ');
    command(trimmed(line));
}

void Clerk::refuse(const std::string& why) {
    replyOwed_ = true;
    remark_ = why;
}

void Clerk::notify(const std::string& notice) {
    if (notices_.size() < maxNotices) notices_.push_back(notice);
}

// Notices stay on the screen until the operator answers. They wait while a form is up.
bool Clerk::hasOutput() const {
    return replyOwed_ ||
           (!form_ && noticesShown_ < std::min(std::ssize(notices_), maxNoticesShown));
}

polling::Screenful Clerk::takeOutput() {
    replyOwed_ = false;
    if (form_) return form_->screen(display_, remark_);

    const std::string name = display_.drop.name();
    std::string top = "PARTS INQUIRY - " + title_;
    top.resize(std::min(listHeading.size(), display_.columns) - name.size() - 1, ' ');
    Lines lines{top + " " + name};
    lines.insert(lines.end(), body_.begin(), body_.end());
    noticesShown_ = std::min(std::ssize(notices_), maxNoticesShown);
    const std::size_t room = bodyRows() + (remark_.empty() ? 2 : 1) - noticesShown_;
    if (noticesShown_ > 0 && lines.size() > room) {
        // The page is cut short, and a list goes on from where it began.
        lines.resize(room);
        if (nextPage_) nextPage_->first = pageStart_;
    }
    if (!remark_.empty()) lines.push_back(remark_);
    for (std::ptrdiff_t i = 0; i < noticesShown_; ++i) lines.push_back("* " + notices_[i]);
    for (std::string& line : lines) line = cut(line, pageWidth);
    lines.emplace_back(display_.drop.isIbm() ? "" : "> ");
    return {display_.layOut(lines)};
}

// Besides the body a screen has its title, a remark, and the operator's line.
std::size_t Clerk::bodyRows() const {
    if (display_.drop.isIbm()) return 9;
    const std::size_t folds = listHeading.size() > display_.columns ? 2 : 1;
    const std::size_t lines = (display_.capacity - 100) / (listHeading.size() + 2 * folds);
    return std::min(lines, (display_.rows - 1) / folds) - 2;
}

void Clerk::show(std::string title, Lines body) {
    title_ = std::move(title);
    body_ = std::move(body);
    nextPage_.reset();
}

void Clerk::command(std::string_view line) {
    using Handler = void (Clerk::*)(std::string_view);
    static const std::map<std::string_view, Handler> commands{
        {"HELP", &Clerk::help},     {"?", &Clerk::help},        {"LIST", &Clerk::list},
        {"FIND", &Clerk::find},     {"LOOK", &Clerk::find},     {"ADD", &Clerk::add},
        {"CHANGE", &Clerk::change}, {"DELETE", &Clerk::remove}, {"PRINT", &Clerk::print},
        {"SEND", &Clerk::send},     {"WHO", &Clerk::who}};

    if (line.empty()) {
        if (!notices_.empty()) return;
        return nextPage_ ? showList(nextPage_->first, nextPage_->second) : help({});
    }
    std::string_view rest = line;
    const auto found = commands.find(takeWord(rest));
    if (found != commands.end()) return (this->*found->second)(trimmed(rest));
    if (toInteger(line)) return find(line);
    show("NOT UNDERSTOOD", {"", "   " + cut(line, pageWidth - 3), ""});
    remark_ = "THAT IS NOT A COMMAND. TYPE HELP TO SEE THEM.";
}

void Clerk::help(std::string_view /*argument*/) {
    show("COMMANDS", {
                         "LIST          ALL THE PARTS, BY PAGES",
                         "FIND 1052     LOOK UP A NUMBER OR A WORD",
                         "ADD           A FORM FOR A NEW PART",
                         "CHANGE 1052   A FORM FOR THAT PART",
                         "DELETE 1052   TAKE IT OUT",
                         "WHO           THE TERMINALS ON LINE",
                         "SEND SD1 HI   A NOTE TO ONE OF THEM",
                     });
    if (display_.drop.isIbm())
        body_.emplace_back("PRINT         THE LIST, OR ONE PART, ON THE 1053");
    body_.emplace_back();
}

void Clerk::list(std::string_view from) {
    showList(toInteger(from).value_or(0), {});
}

void Clerk::showList(long from, std::string matching) {
    show(matching.empty() ? "LIST" : "FIND " + matching, {std::string(listHeading)});
    remark_ = "END OF THE LIST.";
    pageStart_ = from;
    for (auto at = stockroom_.parts.lower_bound(from); at != stockroom_.parts.end(); ++at) {
        if (at->second.description.find(matching) == std::string::npos) continue;
        if (body_.size() == bodyRows()) {
            nextPage_ = {at->first, std::move(matching)};
            remark_ = display_.drop.sendKey() + " SHOWS THE NEXT PAGE.";
            return;
        }
        body_.push_back(at->second.listed());
    }
    if (body_.size() == 1) remark_ = "NO PART MATCHES.";
}

void Clerk::find(std::string_view wanted) {
    if (wanted.starts_with("UP ")) wanted = trimmed(wanted.substr(3));
    if (!wanted.empty() && !toInteger(wanted)) return showList(0, std::string(wanted));
    if (const StockPart* part = partNumbered(wanted)) showPart(*part, "FOUND");
}

const StockPart* Clerk::partNumbered(std::string_view number) {
    const auto found = stockroom_.parts.find(toInteger(number).value_or(0));
    if (found != stockroom_.parts.end()) return &found->second;
    remark_ = number.empty() ? "GIVE A PART NUMBER AFTER THE COMMAND."
                             : "THERE IS NO PART " + cut(number, 20) + ".";
    return nullptr;
}

void Clerk::showPart(const StockPart& part, const std::string& title) {
    show(title, {""});
    for (const FieldRule& rule : fieldRules) {
        std::string label = "   " + std::string(rule.label);
        label.resize(17, ' ');
        body_.push_back(label + part.get(rule.field));
    }
    body_.emplace_back();
}

void Clerk::add(std::string_view values) {
    fillIn({PartForm::Purpose::Add}, values);
}

void Clerk::change(std::string_view values) {
    const std::size_t end = std::min(values.find(';'), values.size());
    if (const StockPart* part = partNumbered(trimmed(values.substr(0, end)))) {
        fillIn({PartForm::Purpose::Change, *part}, values.substr(std::min(end + 1, values.size())));
    }
}

// The fields can be given with the command, with semicolons between them.
void Clerk::fillIn(PartForm form, std::string_view values) {
    form_ = std::move(form);
    PartForm::Entries entries;
    const auto given = split(values, ';');
    for (std::size_t i = 0; i < given.size() && i < form_->fields().size(); ++i) {
        if (!trimmed(given[i]).empty()) entries[form_->fields()[i].field] = trimmed(given[i]);
    }
    if (!entries.empty()) submit(entries);
}

void Clerk::submit(const PartForm::Entries& entries) {
    const bool adding = form_->purpose == PartForm::Purpose::Add;
    StockPart& part = form_->part;
    if (entries.empty()) {
        form_.reset();
        remark_ = "NOTHING WAS CHANGED.";
        return;
    }
    for (const FieldRule& rule : form_->fields()) {
        const auto entry = entries.find(rule.field);
        const bool refused = entry != entries.end() && !part.set(rule.field, entry->second);
        if (entry != entries.end() && !refused) form_->changed.insert(rule.field);
        const bool missing = rule.field != Field::Bin && part.get(rule.field).empty();
        if ((!refused && !missing) || !remark_.empty()) continue;
        remark_ = std::string(rule.label) +
                  (refused ? " MUST BE " + std::string(rule.wanted) + "." : " IS NEEDED.");
    }
    if (remark_.empty() && adding && stockroom_.parts.contains(part.number)) {
        remark_ = "THERE IS A PART " + part.get(Field::Number) + " ALREADY.";
    }
    if (!remark_.empty()) return;
    if (!adding && !stockroom_.parts.contains(part.number)) {
        remark_ = "THERE IS NO PART " + part.get(Field::Number) + ".";
        form_.reset();
        return;
    }
    // Another operator may have changed the other fields while this form was up.
    StockPart& stored = stockroom_.parts.try_emplace(part.number, part).first->second;
    for (const Field field : form_->changed) stored.set(field, part.get(field));
    showPart(stored, adding ? "ADDED" : "CHANGED");
    form_.reset();
}

void Clerk::remove(std::string_view number) {
    if (const StockPart* part = partNumbered(number)) {
        showPart(*part, "DELETED");
        stockroom_.parts.erase(long{part->number});
    }
}

void Clerk::print(std::string_view number) {
    if (!display_.drop.isIbm() || !display_.printing.empty()) {
        remark_ = display_.drop.isIbm() ? "THE LAST PRINTING HAS NOT FINISHED."
                                        : "ONLY A 2265 HAS A PRINTER.";
        return;
    }
    Lines lines{std::string(listHeading)};
    if (number.empty()) {
        for (const auto& entry : stockroom_.parts) lines.push_back(entry.second.listed());
    } else if (const StockPart* part = partNumbered(number)) {
        lines.push_back(part->listed());
    } else {
        return;
    }
    for (std::string& line : lines) line.resize(trimmedRight(line).size());
    display_.print(lines);
    remark_ = "PRINTING " + upperCase(counted(lines.size() - 1, "part")) + " ON THE 1053.";
}

void Clerk::send(std::string_view line) {
    const auto drop = polling::Drop::named(takeWord(line));
    const auto found = std::ranges::find_if(
        stockroom_.clerks, [&](const Clerk* clerk) { return clerk->display_.drop == drop; });
    line = trimmed(line);
    if (found == stockroom_.clerks.end()) {
        remark_ = "NO SUCH TERMINAL IS ON LINE. TYPE WHO TO SEE THEM.";
    } else if (line.empty() || line.size() > longestNote) {
        remark_ = "A NOTE IS 1 TO " + std::to_string(longestNote) + " CHARACTERS.";
    } else if ((*found)->notices_.size() >= maxNotices) {
        remark_ = drop->name() + " HAS TOO MANY NOTES WAITING.";
    } else {
        (*found)->notify(display_.drop.name() + " - " + std::string(line));
        remark_ = "SENT TO " + drop->name() + ".";
    }
}

void Clerk::who(std::string_view /*argument*/) {
    show("TERMINALS", {""});
    for (std::size_t i = 0; i < stockroom_.clerks.size(); ++i) {
        if (i % 4 == 0) body_.emplace_back();
        body_.back().resize(i % 4 * 9 + 3, ' ');
        body_.back() += stockroom_.clerks[i]->display_.drop.name();
    }
    body_.emplace_back();
}

}  // namespace multidrop::inquiry
