#include "ui/rehearse/code_view.hpp"

#include "ui/theme/theme.hpp"

#include <QRegularExpression>
#include <QSyntaxHighlighter>

namespace plenum::ui {
namespace {

class Highlighter final : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& text) override {
        static const QRegularExpression token(
            R"((//.*)|(\be"(?:[^"\\]|\\.)*"|"[^"]*")|([\^#]\w+)|\b(def|define|type|reset|in|nu|link|sync|guisync|guivalue|rand|if|then|else|)"
            R"(end|Gend|Lend|rec|as|by|any|auto|of|and|or|not)\b)");
        constexpr std::array tones{Tone::Muted, Tone::Caution, Tone::Good, Tone::Accent};
        for (const auto& match : token.globalMatch(text)) {
            setFormat(static_cast<int>(match.capturedStart()), static_cast<int>(match.capturedLength()),
                      colours().ink(tones.at(static_cast<std::size_t>(match.lastCapturedIndex() - 1))));
        }
    }
};

} // namespace

CodeView::CodeView() : highlighter_(new Highlighter(this)) {
    setReadOnly(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setLineWrapMode(QPlainTextEdit::NoWrap);
    setTabChangesFocus(true);
    setFont(codeFont());
}

void CodeView::setCode(const QString& code) {
    constexpr qsizetype quickToHighlight = 200'000;
    highlighter_->setDocument(nullptr);
    setPlainText(code);
    highlighter_->setDocument(code.size() <= quickToHighlight ? document() : nullptr);
}

void CodeView::mark(const QList<Span>& spans) {
    QList<QTextEdit::ExtraSelection> marks;
    for (const auto& [start, size] : spans) {
        QTextEdit::ExtraSelection& marked =
            marks.emplace_back(QTextEdit::ExtraSelection{QTextCursor(document()), {}});
        marked.cursor.setPosition(start);
        marked.cursor.setPosition(start + size, QTextCursor::KeepAnchor);
        marked.format.setBackground(colours().tint(Tone::Accent));
        marked.format.setFontUnderline(true);
    }
    setExtraSelections(marks);
    if (!spans.isEmpty()) {
        QTextCursor first(document());
        first.setPosition(spans.first().start);
        setTextCursor(first);
        centerCursor();
    }
}

void CodeView::jumpTo(Position position) {
    const QTextBlock line = document()->findBlockByNumber(position.line - 1);
    if (line.isValid()) {
        mark({{line.position(), line.length() - 1}});
        QTextCursor cursor(line);
        cursor.setPosition(line.position() + std::min(position.column, line.length()) - 1);
        setTextCursor(cursor);
    }
}

void CodeView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::StyleChange) {
        highlighter_->rehighlight();
        auto marks = extraSelections();
        std::ranges::for_each(
            marks, [](auto& marked) { marked.format.setBackground(colours().tint(Tone::Accent)); });
        setExtraSelections(marks);
    }
    QPlainTextEdit::changeEvent(event);
}

} // namespace plenum::ui
