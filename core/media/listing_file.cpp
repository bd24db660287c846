#include "core/media/listing_file.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/deck_file.h"
#include "core/media/paper.h"
#include "core/media/text_lines.h"

namespace multidrop {
namespace {

// Builds a line's passes and moves the paper. Spacing waits for the next line, so that a form
// feed after a full page makes no blank one.
class ListingPrinter {
public:
    explicit ListingPrinter(Paper& paper)
        : paper_(paper), width_(static_cast<std::size_t>(paper.columns())) {}

    // Adds text to the line. A tab, a backspace and a CR move along it.
    void put(std::u32string_view text) {
        for (const char32_t character : text) {
            if (character == U'\r') {
                column_ = 0;
                firstFree_ = std::min(passes_.size(), Paper::maxPasses - 1);
            } else if (character == U'\b') {
                column_ -= std::min<std::size_t>(column_, 1);
            } else if (character == U'\t') {
                column_ += tabWidth - column_ % tabWidth;
            } else {
                strike(character);
            }
        }
    }

    bool inLine() const { return column_ > 0 || !passes_.empty(); }

    // Prints the line, going on to further ones with what passes the print line.
    void print() {
        std::size_t length = 1;
        for (const std::u32string& pass : passes_) length = std::max(length, pass.size());
        for (std::size_t start = 0; start < length; start += width_) {
            if (start > 0) space(1);
            if (owed_ > 0) paper_.space(std::exchange(owed_, 0));
            paper_.print("");
            for (const std::u32string_view pass : passes_) {
                if (start < pass.size()) paper_.print(toUtf8(pass.substr(start, width_)));
            }
        }
        passes_.clear();
        column_ = firstFree_ = 0;
        atTop_ = false;
    }

    void space(int lines) { owed_ = std::min(owed_ + lines, paper_.form().lines); }
    // ASA's spacing, for which the top line of a form is already one line on.
    void advance(int lines) { space(atTop_ ? std::max(lines - 1, 0) : lines); }

    void eject() {
        owed_ = 0;
        paper_.eject();
        atTop_ = true;
    }

private:
    static constexpr std::size_t tabWidth = 8;
    static constexpr std::size_t maxFolds = 250;  // held at once; a file may be one endless line

    void strike(char32_t character) {
        if (column_ >= maxFolds * width_) {
            print();
            space(1);
        }
        const std::size_t column = column_++;
        if (character <= U' ' || character == U'\uFEFF') return;
        const auto isFree = [&](const std::u32string& pass) {
            return column >= pass.size() || pass[column] == U' ';
        };
        std::size_t index = firstFree_;
        while (index < passes_.size() && !isFree(passes_[index])) ++index;
        if (index == Paper::maxPasses) return;
        if (index == passes_.size()) passes_.emplace_back();
        std::u32string& pass = passes_[index];
        if (pass.size() <= column) pass.resize(column + 1, U' ');
        pass[column] = character;
    }

    Paper& paper_;
    std::size_t width_;
    std::vector<std::u32string> passes_;
    std::size_t firstFree_ = 0;  // a CR starts a new pass
    std::size_t column_ = 0;
    int owed_ = 0;
    bool atTop_ = true;
};

// The bytes of up to `characters` characters of UTF-8, taken off the front of the text.
std::string_view takeCharacters(std::string_view& text, std::size_t characters) {
    std::size_t end = 0;
    for (; end < text.size(); ++end) {
        if ((text[end] & 0xC0) != 0x80 && characters-- == 0) break;
    }
    const std::string_view taken = text.substr(0, end);
    text.remove_prefix(end);
    return taken;
}

// The 1403's commands: write and space 0 to 3, or skip to one of 12 channels; or 2 more, to move
// without writing.
bool isMachineCode(char32_t code) {
    return ((code & 7U) == 1 || (code & 7U) == 3) &&
           (code < 0x20 || (code >= 0x89 && code <= 0xE3));
}

class ListingReader {
public:
    ListingReader(const ListingOptions& options, Paper& paper)
        : options_(options), printer_(paper) {}

    // `command` is the machine code of a file that has it as a raw byte.
    void read(std::string_view record, std::optional<Byte> command) {
        ++number_;
        if (record.starts_with(byteOrderMark)) record.remove_prefix(byteOrderMark.size());
        if (options_.control == CarriageControl::Text) return text(record);
        const std::u32string first = fromUtf8(takeCharacters(record, 1));
        if (options_.control == CarriageControl::Asa)
            return asa(first.empty() ? U' ' : first[0], record);
        machine(command ? *command : first.empty() ? writeAndSpace : commandOf(first[0]), record);
    }

    // A last line of nothing but a form feed prints nothing more.
    void setUnended() { unended_ = true; }
    const Tally& unknownControls() const { return unknown_; }

private:
    static constexpr Byte writeAndSpace = 0x09;

    void put(std::string_view record) {
        constexpr std::size_t piece = 4096;
        while (!record.empty()) printer_.put(fromUtf8(takeCharacters(record, piece)));
    }

    void text(std::string_view record) {
        for (std::size_t feed = 0; (feed = record.find('\f')) != std::string_view::npos;) {
            put(record.substr(0, feed));
            if (printer_.inLine()) printer_.print();
            printer_.eject();
            record.remove_prefix(feed + 1);
        }
        put(record);
        if (printer_.inLine() || !unended_) printer_.print();
        printer_.space(1);
    }

    // With no forms tape, a skip to another channel spaces once, as the 731/732's does.
    void asa(char32_t control, std::string_view record) {
        constexpr std::u32string_view spacings = U"+ 0-";
        constexpr std::u32string_view otherChannels = U"23456789ABC";
        const std::size_t lines = spacings.find(control);
        if (control == U'1' || control == U'\f') {
            printer_.eject();
        } else if (lines < spacings.size()) {
            printer_.advance(static_cast<int>(lines));
        } else {
            if (otherChannels.find(control) >= otherChannels.size()) unknown_.add(number_);
            printer_.advance(1);
        }
        put(record);
        printer_.print();
    }

    // A transfer as text turns the command into a character of the code page.
    char32_t commandOf(char32_t character) const {
        const auto code = options_.codePage->code(character);
        return code && isMachineCode(*code) ? *code : character;
    }

    void machine(char32_t command, std::string_view record) {
        if (!isMachineCode(command)) {
            unknown_.add(number_);
            command = writeAndSpace;
        }
        if ((command & 2U) == 0) {
            put(record);
            printer_.print();
        }
        constexpr char32_t channel1 = 0x11;
        const char32_t motion = command >> 3U;
        if (motion == channel1) return printer_.eject();
        printer_.space(motion <= 3 ? static_cast<int>(motion) : 1);
    }

    const ListingOptions& options_;
    ListingPrinter printer_;
    std::size_t number_ = 0;
    bool unended_ = false;
    Tally unknown_;
};

// In a file with no LF at all, CRs cannot all be overprinting.
char lineEndOf(std::string_view text) {
    if (text.find('\n') != std::string_view::npos) return '\n';
    return text.ends_with('\r') || std::ranges::count(text, '\r') > 3 ? '\r' : '\n';
}

// Takes out the commands that are raw bytes past 7F, which would spoil the decoding of the text.
// Each line gets an entry, which is 0 if its command was left in.
Bytes takeRawCommands(std::string& bytes) {
    Bytes commands;
    const char end = lineEndOf(bytes);
    for (std::size_t i = 0; i < bytes.size(); i = std::min(bytes.find(end, i), bytes.size()) + 1) {
        const auto first = static_cast<Byte>(bytes[i]);
        commands.push_back(first >= 0x80 && isMachineCode(first) ? first : 0);
        // 0xC1 to 0xE3 also start characters of UTF-8, but then a continuation byte follows.
        if (first > 0xC1 && i + 1 < bytes.size() && (bytes[i + 1] & 0xC0) == 0x80)
            commands.back() = 0;
        if (commands.back() != 0) bytes[i] = ' ';
    }
    return commands;
}

void checkListing(const std::string& name, std::string_view text, const ListingOptions& options) {
    if (text.empty()) throw Error::inFile(name, 0, "it is empty, so there is nothing to print");
    const std::size_t nul = text.find('\0');
    if (nul == std::string_view::npos || options.allowNul || options.recordLength > 0) return;
    throw Error::inFile(name, std::ranges::count(text.substr(0, nul), '\n') + 1,
                        "a NUL: this is not a listing, or it needs encoding=UTF-16LE; "
                        "bad-characters=blank would print it as a blank");
}

}  // namespace

std::vector<Setting> listingSettings() {
    return {encodingSetting(), codePageSetting(), badCharactersSetting(),
            Setting::integer("record-length", 0, 0, 32'760,
                             "the length of each record of a listing that has no line ends")};
}

ListingOptions ListingOptions::from(const Settings& settings) {
    return {.codePage = &CodePage::named(settings.text("code-page")),
            .recordLength = static_cast<std::size_t>(settings.integer("record-length")),
            .allowNul = settings.is("bad-characters", "blank"),
            .encodingNamed = !settings.text("encoding").empty()};
}

std::string printListing(const std::string& name, ByteSpan content, const ListingOptions& options,
                         Paper& paper) {
    const bool raw = options.control == CarriageControl::Machine && !options.encodingNamed &&
                     options.recordLength == 0;
    std::string bytes(raw ? asText(content) : "");
    const Bytes commands = takeRawCommands(bytes);
    const InputFile plain(name, raw ? asBytes(bytes) : content, options.decoder);
    std::string_view text = withoutClosingControlZ(plain.text());
    checkListing(name, text, options);

    ListingReader reader(options, paper);
    const char lineEnd = lineEndOf(text);
    for (std::size_t index = 0; !text.empty(); ++index) {
        std::string_view record = text.substr(0, options.recordLength > 0 ? 0 : text.find(lineEnd));
        if (options.recordLength > 0) {
            record = takeCharacters(text, options.recordLength);
        } else {
            if (record.size() == text.size()) reader.setUnended();
            text.remove_prefix(std::min(record.size() + 1, text.size()));
            record = record.substr(0, record.find_last_not_of('\r') + 1);
        }
        const bool taken = index < commands.size() && commands[index] != 0;
        reader.read(record, taken ? std::optional(commands[index]) : std::nullopt);
        if (options.progress) options.progress();
    }
    const Tally& unknown = reader.unknownControls();
    if (unknown.count == 0) return {};
    return Error::inFile(name, unknown.firstLine,
                         "column 1 is not carriage control, and was not printed, on " +
                             counted(unknown.count, "line") + "; --control text would print it")
        .what();
}

}  // namespace multidrop
