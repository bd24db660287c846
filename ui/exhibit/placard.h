#pragma once

#include <QTextDocument>
#include <QWidget>

namespace multidrop {

// Markdown, lettered as large as fits. It is only drawn: a link is plain words, HTML is shown as
// it is written, and a picture is left out, so nothing is ever fetched.
class Placard final : public QWidget {
public:
    Placard();

    void setMarkdown(const QString& markdown);
    const QTextDocument& document() const { return document_; }

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void letter(int size);
    void fit();

    QString markdown_;
    QTextDocument document_;
};

}  // namespace multidrop
