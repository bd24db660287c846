#pragma once

#include <string>

#include "core/media/diskette.h"

namespace multidrop::displaywriter {

// Chapter 2, The Session History Document: the data stream, written to a text file as it passes.
// Both calls throw Error, after which nothing more should be stored.
class HistoryStore {
public:
    // A document that exists is added to, on a new page.
    HistoryStore(Diskette& diskette, std::string_view name);

    void store(std::u32string_view codes);
    const std::string& name() const { return name_; }

private:
    void convert(char32_t code, std::string& text);

    Diskette& diskette_;
    std::string name_;
    Diskette::WriteLock lock_;
    std::size_t size_ = 0;   // of the document, in bytes
    std::string pageBreak_;  // written before the first text
    std::size_t page_ = 1;
    std::size_t wordLength_ = 0;
    enum class Carrier { AtMargin, InLine, Returned } carrier_ = Carrier::AtMargin;
};

}  // namespace multidrop::displaywriter
