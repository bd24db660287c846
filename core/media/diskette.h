#pragma once

#include <optional>
#include <string>
#include <vector>

#include <map>
#include <memory>
#include "core/device/input_file.h"
#include "core/device/part.h"

namespace multidrop {

class Store;

// A folder of documents, each a text file. Every call that touches the folder can throw Error.
class Diskette final : public Part {
public:
    static constexpr std::size_t maxDocumentSize = std::size_t{32} << 20U;
    // The capacity of a diskette that has no folder, and so fills memory.
    static constexpr std::size_t capacityInMemory = std::size_t{64} << 20U;

    // The sole right to change a document, for as long as it is held.
    using WriteLock = std::shared_ptr<void>;

    // Throws Error for a document that is past the limit.
    static void checkSize(std::string_view name, std::string_view content);

    Diskette(std::string label, Store& store);

    const std::string& label() const { return label_; }
    bool inMemory() const { return inMemory_; }
    std::vector<std::string> documents() const;
    // The document that an operator means: the case and a closing .txt may be left out.
    std::optional<std::string> find(std::string_view name) const;
    // Like find(), but it is an Error if there is none.
    std::string named(std::string_view name) const;
    // A document's bytes, as they are in its file.
    std::string content(std::string_view name) const;
    // A document as UTF-8, with its own line ends. One that is not text is an Error.
    std::string decoded(std::string_view name) const;
    // Like decoded(), but also for a document that is past the limit.
    std::string decodedAtAnySize(std::string_view name) const;
    // A document as it is sent and printed: every line ends in LF.
    std::u32string text(std::string_view name) const { return textOf(decoded(name)); }
    // The slow half of text(), which any thread may do.
    static std::u32string textOf(std::string_view content);
    // The start of text(): at least `count` characters, if the document has them.
    std::u32string beginning(std::string_view name, std::size_t count) const;

    // `wanted`, or else the first of wanted-2, wanted-3 and so on that no document has.
    std::string freeName(const std::string& wanted) const;
    // Copies a file in as UTF-8, under a name that replaces nothing, and returns that name.
    std::string load(const InputFile& file);
    // Makes a new document. A name that is in use is refused.
    void create(std::string_view name, std::string_view content);
    // Throws Error if the document has a writer, in this window or another.
    [[nodiscard]] WriteLock lock(std::string_view name);
    // The caller of these two holds the document's lock.
    void append(std::string_view name, std::string_view content);
    void replace(std::string_view name, std::string_view content);
    // These two refuse a document that has a writer.
    void rename(std::string_view name, std::string_view newName);
    void remove(std::string_view name);

    // The document last loaded, stored or picked; empty if there is none.
    const std::string& current() const { return current_; }
    void select(std::string_view name);

    // The operator wants to write a document. The view that answers takes the request.
    void requestEditor();
    bool takeEditorRequest() { return std::exchange(editorWanted_, false); }
    Signal<> editorRequested;

    bool unsaved() const override { return inMemory_ && !unsaved_.empty(); }
    const std::vector<std::string>& unsavedDocuments() const { return unsaved_; }
    void markSaved(const std::string& name);

private:
    void reserve(std::size_t bytes);
    void noteWritten(std::string_view name);
    void erase(std::string_view name);

    std::string label_;
    Store& store_;
    bool inMemory_;
    bool editorWanted_ = false;
    std::size_t written_ = 0;
    std::string current_;
    std::map<std::string, std::weak_ptr<void>, std::less<>> locks_;
    std::vector<std::string> unsaved_;
};

}  // namespace multidrop
