#pragma once

#include <functional>
#include <memory>
#include <string>

#include <optional>
#include "core/media/printout.h"

// Paper as files. A target is FILE.pdf, DIR/ for a PDF of each job, or else text ("-" is standard
// output). A PDF needs a QGuiApplication, which may be offscreen. Failures throw Error.
namespace multidrop {

class NewFile;
class Output;
class OutputFile;
class PageWriter;

enum class PaperFormat { Text, Pdf, PdfPerJob };

// Writes a listing to its target a piece at a time, and keeps none of it.
class ListingWriter {
public:
    // Called with each file once it is whole.
    using Wrote = std::function<void(const std::string& path)>;

    // How many lines make a good piece.
    static constexpr std::size_t batch = 1024;
    // Past this many bytes, the listing goes on in a new PDF. Qt cannot write one of 2 GB.
    static constexpr std::size_t maxPdfSize = std::size_t{1500} << 20U;

    // Throws Error at once if the target cannot be written.
    ListingWriter(std::string target, const Stock& stock, Wrote wrote,
                  std::size_t pdfLimit = maxPdfSize);
    ~ListingWriter();

    PaperFormat format() const { return format_; }
    // Whether finish() would replace a file that is already there.
    bool replacesFile() const;
    // Writes the next piece. In a PDF, each piece starts on a new page.
    void add(const Printout& printout, Printout::Range lines);
    void finish();

    // Optional: called just before a whole job or listing is given its name, with the file's
    // receipt and the end of its lines in the last printout.
    using Saving = std::function<void(const std::string& receipt, std::size_t end)>;
    void setSaving(Saving saving) { saving_ = std::move(saving); }

private:
    void addJobs(const Printout& printout, Printout::Range lines);
    void addPages(const Printout& printout, Printout::Range lines);
    void closeFile(std::optional<std::size_t> end = std::nullopt);
    Output& file();

    std::string target_;
    PaperFormat format_;
    Stock stock_;
    Wrote wrote_;
    Saving saving_;
    std::size_t end_ = 0;  // of the last piece
    std::size_t pdfLimit_;
    std::string folder_;  // where new files go
    std::string title_;   // what the next new file is named for
    std::string text_;
    std::unique_ptr<OutputFile> named_;
    std::unique_ptr<NewFile> new_;
    std::unique_ptr<PageWriter> pdf_;
};

}  // namespace multidrop
