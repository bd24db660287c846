#include "ui/widgets/saving.h"

#include <QFileDialog>
#include <QProgressDialog>
#include <QRegularExpression>
#include <QThread>
#include <QTimer>
#include <atomic>
#include <memory>

#include "core/device/error.h"
#include "core/storage/files.h"
#include "ui/widgets/messages.h"

namespace multidrop {
namespace {

class BackgroundWork final : public QProgressDialog {
public:
    BackgroundWork(QWidget* parent, const QString& label, std::size_t total,
                   std::function<void(const Progress&)> work, std::function<void()> done)
        : QProgressDialog(label, "Cancel", 0, total == 0 ? 0 : static_cast<int>(total) + 1, parent),
          work_(std::move(work)),
          done_(std::move(done)),
          thread_(QThread::create([this] { run(); })) {
        setWindowTitle("Multidrop");
        setMinimumDuration(400);
        setValue(0);
        connect(this, &QProgressDialog::canceled, this, [this] { cancelled_ = true; });
        connect(&ticker_, &QTimer::timeout, this, [this] {
            if (!cancelled_) setValue(progress_);
        });
        connect(thread_.get(), &QThread::finished, this, [this] { finish(); });
        ticker_.start(100);
        thread_->start(QThread::LowPriority);
    }

    // A window that closes still gets its file.
    ~BackgroundWork() override { thread_->wait(); }

private:
    void run() {
        try {
            work_([this](std::size_t done) {
                progress_ = static_cast<int>(done);
                stopped_ = cancelled_;
                if (stopped_) throw Error::failed("cancelled");
            });
        } catch (const Error& error) {
            error_ = error;
        } catch (const std::bad_alloc&) {
            error_ = Error::failed("there is not enough memory");
        }
    }

    void finish() {
        ticker_.stop();
        reset();
        QWidget* owner = parentWidget();
        const std::optional<Error> failure = stopped_ ? std::nullopt : error_;
        // `done` may open a dialog, under which the owner may close.
        const std::function<void()> done = error_ ? nullptr : done_;
        deleteLater();
        if (done) done();
        if (failure) showError(owner, failure->what());
    }

    std::function<void(const Progress&)> work_;
    std::function<void()> done_;
    std::atomic<int> progress_ = 0;
    std::atomic<bool> cancelled_ = false;
    bool stopped_ = false;  // work that cannot be cancelled goes on, and may still fail
    std::optional<Error> error_;
    QTimer ticker_;
    std::unique_ptr<QThread> thread_;
};

}  // namespace

std::optional<ChosenFile> askWhereToSave(QWidget* parent, const QString& title, const QString& stem,
                                         const std::vector<FileKind>& kinds) {
    QStringList filters;
    for (const FileKind& kind : kinds) filters << kind.title + " (*." + kind.extension + ")";
    QFileDialog dialog(parent, title);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.setDefaultSuffix(kinds.front().extension);
    static const QRegularExpression others("[^A-Za-z0-9_]+");
    dialog.selectFile(stem.left(60).split(others, Qt::SkipEmptyParts).join('-'));
    const auto picked = [&] {
        return static_cast<std::size_t>(
            std::max<qsizetype>(filters.indexOf(dialog.selectedNameFilter()), 0));
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog,
                     [&] { dialog.setDefaultSuffix(kinds[picked()].extension); });
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().empty()) return std::nullopt;

    ChosenFile file{dialog.selectedFiles().front().toStdString(), picked()};
    const QString extension = QString::fromStdString(extensionOf(file.path));
    const auto typed = std::ranges::find(kinds, extension, &FileKind::extension);
    if (extension != kinds[file.kind].extension && typed != kinds.end())
        file.kind = typed - kinds.begin();
    return file;
}

QObject* workInBackground(QWidget* parent, const QString& label, std::size_t total,
                          std::function<void(const Progress&)> work, std::function<void()> done) {
    return new BackgroundWork(parent, label, total, std::move(work), std::move(done));
}

void saveInBackground(QWidget* parent, std::function<void()> save, std::function<void()> done) {
    auto* work = new BackgroundWork(
        parent, "Saving…", 0, [save = std::move(save)](const Progress&) { save(); },
        std::move(done));
    work->setCancelButton(nullptr);
}

}  // namespace multidrop
