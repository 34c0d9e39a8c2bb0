#pragma once

#include "core/base/problem.hpp"

#include <QPlainTextEdit>

class QSyntaxHighlighter;

namespace plenum::ui {

/// Read-only `.mps` text, with highlighting.
class CodeView : public QPlainTextEdit {
    Q_OBJECT

public:
    /// In characters from the start of the text.
    struct Span {
        int start;
        int size;
    };

    CodeView();

    void setCode(const QString& code);
    /// Marks the spans, in place of any marked before, and scrolls the first into view.
    void mark(const QList<Span>& spans);
    /// Marks a line, and puts the cursor at the column.
    void jumpTo(Position position);

protected:
    void changeEvent(QEvent* event) override;

private:
    QSyntaxHighlighter* highlighter_;
};

} // namespace plenum::ui
