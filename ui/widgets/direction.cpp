#include "ui/widgets/direction.hpp"

#include <algorithm>

namespace plenum::ui {
namespace {

bool hasRightToLeft(const QString& text) {
    return std::ranges::any_of(
        text, [](QChar c) { return c.direction() == QChar::DirR || c.direction() == QChar::DirAL; });
}

} // namespace

QString isolated(const QString& text) {
    // An isolate ends with its paragraph.
    return hasRightToLeft(text)
               ? u'\u2068' + QString(text).replace(u'\n', QStringLiteral("\u2069\n\u2068")) + u'\u2069'
               : text;
}

QString keptInOrder(QString text, QStringView signs) {
    constexpr QChar leftToRight = u'\u200E';
    if (!hasRightToLeft(text)) {
        return text;
    }
    for (const QChar sign : signs) {
        text.replace(QString(" %1 ").arg(sign), QString(" %1%2 ").arg(leftToRight, sign));
    }
    return leftToRight + text;
}

} // namespace plenum::ui
