#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/device/error.h"
#include "core/media/paper.h"

class QPagedPaintDevice;

// Paper as files. A target is FILE.pdf, DIR/ for a PDF of each job, or else text ("-" is standard
// output). A PDF needs a QGuiApplication, which may be offscreen. Failures throw Error.
namespace multidrop {

class OutputFile;
class PageWriter;

enum class PaperFormat { Text, Pdf, PdfPerJob };

PaperFormat paperFormatFor(const std::string& target);

struct PaperExport {
    Printout::Range lines;
    Stock stock;
    // Told how many of the lines are done. It may throw, and then no file is replaced.
    std::function<void(std::size_t)> progress;

    static PaperExport whole(const Printout& printout) {
        return {printout.all(), printout.stock()};
    }
};

// Returns the files written.
std::vector<std::string> savePaper(const Printout& printout, const std::string& target,
                                   const PaperExport& what);
// Each page is shrunk, if it must be, to fit the device's.
void printPaper(const Printout& printout, QPagedPaintDevice& printer, const PaperExport& what);

// Takes the paper as it comes out of a printer, so that a listing of any length needs no memory.
class PaperOutput {
public:
    PaperOutput(Paper& paper, std::string target);
    ~PaperOutput();

    // A write has failed, and finish() will say why.
    bool failed() const { return error_.has_value(); }
    // Writes the lines, pages or jobs that are complete. It happens by itself from time to time.
    void flush();
    // Writes the rest, replaces the file, and returns the files written.
    std::vector<std::string> finish();

private:
    bool due() const;
    std::size_t completeLines() const;
    void writeUpTo(std::size_t end);

    Paper& paper_;
    std::string target_;
    PaperFormat format_;
    std::unique_ptr<OutputFile> file_;
    std::unique_ptr<PageWriter> pdf_;
    std::string text_;
    std::size_t done_ = 0;  // counting discarded lines
    std::vector<std::string> written_;
    std::optional<Error> error_;
    Subscription subscription_;
};

}  // namespace multidrop
