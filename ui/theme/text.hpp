#pragma once

#include "core/base/problem.hpp"

#include <QStringList>

namespace plenum::ui {

inline QString qt(std::string_view text) {
    return QString::fromUtf8(QByteArrayView(text));
}

/// For a button or a menu, where `&` would mark a shortcut.
inline QString withoutMnemonic(QString text) {
    return text.replace(u'&', "&&");
}

/// "A", "A and B", "A, B and C"; a long list ends in "and 12 more".
QString listOf(QStringList items);

/// "Row 3, Nurse" or "Line 2, column 7"; empty if the problem has no place.
QString placeText(const Problem& problem);

} // namespace plenum::ui
