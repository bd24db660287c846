#pragma once

#include <deque>
#include <functional>

#include "core/hosts/inquiry/part_form.h"

namespace multidrop::inquiry {

class Clerk;

// What all the terminals share.
struct Stockroom {
    std::function<void(const std::string& event)> log;
    Parts parts = openingStock();
    std::vector<Clerk*> clerks;
};

// The parts catalogue, as one operator sees it.
class Clerk final : public polling::Dialogue {
public:
    Clerk(Stockroom& stockroom, polling::Display& display);
    Clerk(const Clerk&) = delete;
    Clerk& operator=(const Clerk&) = delete;
    ~Clerk() override;

    void message(polled::TextView text) override;
    void refuse(const std::string& why) override;
    void notify(const std::string& notice) override;
    bool hasOutput() const override;
    polling::Screenful takeOutput() override;

private:
    using Lines = std::vector<std::string>;

    void command(std::string_view line);
    void help(std::string_view argument);
    void list(std::string_view from);
    void find(std::string_view wanted);
    void add(std::string_view values);
    void change(std::string_view values);
    void remove(std::string_view number);
    void print(std::string_view number);
    void send(std::string_view line);
    void who(std::string_view argument);

    void show(std::string title, Lines body);
    void showPart(const StockPart& part, const std::string& title);
    void showList(long from, std::string matching);
    const StockPart* partNumbered(std::string_view number);
    void fillIn(PartForm form, std::string_view values);
    void submit(const PartForm::Entries& entries);
    std::size_t bodyRows() const;

    Stockroom& stockroom_;
    polling::Display& display_;
    std::string title_;
    Lines body_;
    std::string remark_;
    std::optional<PartForm> form_;
    std::optional<std::pair<long, std::string>> nextPage_;  // its first number, and what matches
    long pageStart_ = 0;
    std::deque<std::string> notices_;
    std::ptrdiff_t noticesShown_ = 0;
    bool replyOwed_ = true;
};

}  // namespace multidrop::inquiry
