// A target for each kind of file that users bring or the program stores.
#include <QGuiApplication>
#include "core/catalogue/catalogue.h"
#include "core/codes/text.h"
#include "core/connection/line_address.h"
#include "core/connection/profiles.h"
#include "core/line/line_settings.h"
#include "core/media/deck_file.h"
#include "core/media/keypunch.h"
#include "core/media/listing_file.h"
#include "core/media/paper.h"
#include "core/protocol/channel/picture.h"
#include "core/protocol/tektronix/storage_tube.h"
#include "core/storage/spool/format.h"
#include "core/storage/svg_file.h"
#include "core/storage/text_file.h"
#include "core/terminals/displaywriter/communication/document_send.h"
#include "core/terminals/displaywriter/communication/send_conversions.h"
#include "tests/fuzz/bench.h"
#include "tests/fuzz/targets.h"
#include "ui/diskette/editable_text.h"

namespace multidrop::fuzz {
namespace {

InputFile::Decoder quietDecoder() {
    return textDecoder({.tell = [](const std::string& /*note*/) {}});
}

// Settings, and then the file.
void loadInto(std::string_view id, ByteSpan bytes) {
    const Model& model = findModel(id);
    Input input(bytes);
    Bench bench(model.settings, *model.protocol, input);
    const auto made = bench.create(model);
    if (!made) return;
    accepted([&] { made->stations()[0].loader.load({"file.txt", input.rest(), quietDecoder()}); });
    bench.clock().advance(100ms);
}

// A document comes through the editor unchanged, and can be sent to its end with margin text.
void editAndSend(ByteSpan bytes) {
    const std::string text = toUtf8(fromUtf8(asText(bytes)));
    accepted([&] {
        const std::string edited = fromEditableText(toEditableText("letter", text));
        const bool plain = text.find_first_of(std::string_view("\r\0\xEF", 3)) == std::string::npos;
        require(!plain || edited == text, "the editor has changed a document");
    });
    const PageLayout format{.rightMargin = 20, .lastTypingLine = 28, .header = "$", .footer = "$"};
    accepted([&] {
        displaywriter::DocumentSend send(
            "letter", displaywriter::convertedForSending(fromUtf8(text), format), {});
        while (!send.done()) send.take();
    });
}

void checkFits(const Drawing& drawing) {
    require(channel::fitPicture(drawing, 2000).bytes.size() <= 2000, "a picture does not fit");
}

void drawSvg(ByteSpan bytes) {
    // Text needs fonts, and so an application.
    static int count = 1;
    static std::array<char, 5> name{"fuzz"};
    static char* arguments = name.data();
    qputenv("QT_QPA_PLATFORM", "offscreen");
    [[maybe_unused]] static const auto* const application = new QGuiApplication(count, &arguments);
    accepted([&] { checkFits(readSvg("file", asText(bytes))); });
}

std::string writtenAs(const Deck& deck, DeckFormat format, const CodePage& page) {
    std::string file;
    writeDeck(deck, format, page, [&](std::string_view piece, std::size_t) { file += piece; });
    return file;
}

// Whatever is read comes back, hole for hole, from each format that takes it.
void convertDeck(ByteSpan bytes) {
    Input input(bytes);
    DeckOptions options = DeckOptions::from(chooseSettings(deckSettings(), input));
    const CodePage& page = *options.codePage;
    Deck deck;
    if (!accepted([&] { deck = readDeck({"deck", input.rest(), quietDecoder()}, options).deck; }))
        return;
    const std::string holes = writtenAs(deck, DeckFormat::Binary, page);
    for (const DeckFormatInfo& info : deckFormats) {
        std::string file;
        if (!accepted([&] { file = writtenAs(deck, info.format, page); }) || file.empty()) continue;
        options.format = info.format;
        const Deck again = readDeck({"copy", asBytes(file), quietDecoder()}, options).deck;
        require(writtenAs(again, DeckFormat::Binary, page) == holes, "a card has changed");
    }
}

// Whatever is read is written so that it reads the same, and can then be used or refused.
void readProfiles(ByteSpan bytes) {
    std::vector<Profile> profiles;
    std::string text;
    if (!accepted([&] {
            profiles = parseProfiles("profiles", asText(bytes));
            text = formatProfiles(profiles);
        }))
        return;
    require(formatProfiles(parseProfiles("copy", text)) == text, "a profile has changed");
    for (const Profile& profile : profiles) {
        accepted([&] { LineAddress::parse(profile.line).text(); });
        accepted([&] {
            const Settings settings(withLineSettings(findModel(profile.model).settings),
                                    profile.settings);
            overridden({}, settings);
        });
    }
}

// A stored item up to the first NUL, and then the steps of a terminal that starts with it.
void startWithStored(ByteSpan bytes) {
    const ByteSpan item(bytes.begin(), std::ranges::find(bytes, 0));
    const bool forms = asText(item).starts_with("multidrop-f");
    const Model& model = findModel(forms ? "cdc732" : "displaywriter");
    Input input(bytes.subspan(item.size()));
    Bench bench(model.settings, *model.protocol, input);
    bench.store().replace(forms ? "fcm-01.txt" : "program-diskette.txt", asText(item));
    if (const auto made = bench.create(model)) bench.run(*made, made->stations().data());
}

// Any bytes, alone and after a whole record, which they must never take away.
void readSpool(ByteSpan bytes) {
    const auto delivered = [](std::string_view receipt) { return receipt.size() % 2 == 0; };
    const std::string_view text = asText(bytes);
    accepted([&] { require(parseSpool(text, delivered).end <= text.size(), "read past the end"); });
    std::string spool = spoolHeading(OutputPart::Medium::Paper, "fuzz");
    appendSpoolRecord(spool, {.output = text});
    const std::size_t whole = spool.size();
    require(parseSpool(spool, delivered).pieces.front() == text, "output has changed");
    spool += text;
    require(parseSpool(spool, delivered).end >= whole, "a whole record was lost");
}

// Pasted cards that can be punched are copied and pasted again unchanged.
void pasteIntoKeypunch(ByteSpan bytes) {
    Keypunch keypunch({}, CodePage::ibm037());
    if (!accepted([&] { keypunch.paste(composed(asText(bytes))); }) || keypunch.findFault()) return;
    keypunch.release();
    keypunch.selectAll();
    Keypunch copy({}, CodePage::ibm037());
    if (!accepted([&] { copy.paste(keypunch.selectedText()); })) return;
    for (std::size_t i = 0; i < keypunch.draft().size(); ++i)
        require(copy.draft().card(i) == keypunch.draft().card(i), "a card has changed");
}

// Settings, the kind of control, and then the file.
void printAnyListing(ByteSpan bytes) {
    Input input(bytes);
    ListingOptions options = ListingOptions::from(chooseSettings(listingSettings(), input));
    options.control = static_cast<CarriageControl>(input.byte() % 3);
    options.decoder = quietDecoder();
    Paper paper("Paper");
    accepted([&] { printListing("listing", input.rest(), options, paper); });
}

}  // namespace

Targets fileTargets() {
    return {{"deck", convertDeck},
            {"letter", editAndSend},
            {"document", [](ByteSpan bytes) { loadInto("displaywriter", bytes); }},
            {"program", [](ByteSpan bytes) { loadInto("ibm2250", bytes); }},
            {"svg", drawSvg},
            {"tek", [](ByteSpan bytes) { checkFits(tektronix::readPlot(bytes)); }},
            {"keypunch", pasteIntoKeypunch},
            {"listing", printAnyListing},
            {"profiles", readProfiles},
            {"spool", readSpool},
            {"stored", startWithStored}};
}

}  // namespace multidrop::fuzz

// Fontconfig keeps offsets in place of pointers, so the leak checker takes its tables for lost.
extern "C" const char* __lsan_default_suppressions() {
    return "leak:libfontconfig\n";
}
