#include "ui/widgets/text_label.hpp"

#include "ui/widgets/text.hpp"
#include "ui/widgets/wrapped_text.hpp"

#include <QPainter>
#include <QtMath>

namespace plenum::ui {

TextLabel::TextLabel(const QString& text, Style style, Tone tone) : tone_(tone) {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setText(text);
    QFont styled = font();
    styled.setWeight(style == Body || style == Struck ? QFont::Normal : QFont::DemiBold);
    styled.setStrikeOut(style == Struck);
    styled.setPointSizeF(styled.pointSizeF() + (style == Title ? 2 : style == Heading ? -1.5 : 0));
    styled.setCapitalization(style == Heading ? QFont::AllUppercase : QFont::MixedCase);
    setFont(styled);
}

void TextLabel::display(const QString& text) {
    setText(text);
    setHidden(text.isEmpty());
}

void TextLabel::setTone(Tone tone) {
    tone_ = tone;
    update();
}

void TextLabel::tell(const Result<QString>& outcome) {
    setTone(outcome ? Tone::Muted : Tone::Bad);
    display(outcome ? *outcome : "✕ " + qt(outcome.problem().text()));
}

QSize TextLabel::sizeHint() const {
    constexpr int comfortableWidth = 420;
    const QSizeF size = wrapText(text(), font(), comfortableWidth);
    return {qCeil(size.width()) + 2, qCeil(size.height())};
}

QSize TextLabel::minimumSizeHint() const {
    return {fontMetrics().averageCharWidth() * 2, fontMetrics().height()};
}

int TextLabel::heightForWidth(int width) const {
    return qCeil(wrapText(text(), font(), width).height());
}

void TextLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setPen(onRail_ ? colours().onRail : colours().ink(tone_));
    wrapText(text(), font(), width(), &painter, {0, std::max(0, height() - heightForWidth(width())) / 2.0});
}

} // namespace plenum::ui
