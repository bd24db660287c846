#include "core/terminals/cdc730/drum/forms_library.h"

#include <algorithm>

#include "core/codes/text.h"
#include "core/device/error.h"
#include "core/media/marked_text.h"

namespace multidrop::cdc730 {
namespace {

constexpr FormatMark mark{"multidrop-forms-table", 1, "forms table"};

// A table is its length, its density, and then its lines, in four sectors.
constexpr std::size_t tableWords = 4 * Drum::sectorWords;
constexpr int tablesInTrack = Drum::trackWords / tableWords;

int trackOf(int number) {
    return layout::firstFormsTrack + (number - 1) / tablesInTrack;
}

std::size_t wordOf(int number) {
    return (number - 1) % tablesInTrack * tableWords;
}

std::string itemOf(int number) {
    return "fcm-" + std::to_string(100 + number).substr(1) + ".txt";
}

std::string contentOf(const FormsTable& table) {
    return mark.firstLine() + std::to_string(table.linesPerInch) + " lines per inch\n" +
           table.text() + "\nend\n";
}

}  // namespace

// Another window may have stored the table since it was put on this drum.
std::optional<FormsTable> FormsLibrary::load(int number) {
    std::optional<FormsTable> kept = stored(number);
    if (!kept && number == 1) kept = FormsTable::standard();
    if (kept && contentOf(*kept) != onDrum_[number - 1]) write(number, *kept);

    std::array<Word, tableWords> words{};
    drum_.read(trackOf(number), wordOf(number), words);
    const int length = words[0];
    const int density = words[1];
    if (length == 0 || length > FormsTable::mostLines || (density != 6 && density != 8)) return {};
    std::ranges::copy(words, core_.begin() + layout::formsTableInCore);
    return FormsTable{{words.begin() + 2, words.begin() + 2 + length}, density};
}

void FormsLibrary::save(int number, const FormsTable& table) {
    stored(number);
    store_.replace(itemOf(number), contentOf(table));
    write(number, table);
}

std::optional<FormsTable> FormsLibrary::stored(int number) const {
    const std::string item = itemOf(number);
    const auto content = store_.readText(item);
    if (!content) return std::nullopt;
    std::vector<std::string> lines;
    parseMarkedText(item, *content, mark,
                    [&lines](std::string_view line, std::size_t) { lines.emplace_back(line); });
    auto table =
        lines.size() == 3 && lines[2] == "end" ? FormsTable::parse(lines[1]) : std::nullopt;
    const long density = table ? toInteger(lines[0].substr(0, lines[0].find(' '))).value_or(0) : 0;
    if (density != 6 && density != 8) {
        throw Error::inFile(
            item, 0, "this stored forms table is damaged; remove it and load its cards again");
    }
    table->linesPerInch = static_cast<int>(density);
    return table;
}

void FormsLibrary::write(int number, const FormsTable& table) {
    std::array<Word, tableWords> words{static_cast<Word>(table.length()),
                                       static_cast<Word>(table.linesPerInch)};
    std::ranges::copy(table.lines, words.begin() + 2);
    drum_.write(trackOf(number), wordOf(number), words);
    onDrum_[number - 1] = contentOf(table);
}

}  // namespace multidrop::cdc730
