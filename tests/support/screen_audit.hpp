#pragma once

#include <QWidget>

namespace plenum::test {

/// As WCAG defines it, from 1 to 21.
double contrast(const QColor& a, const QColor& b);

/// Each run of text, as it is painted.
QStringList textDrawnIn(QWidget& widget);

/// Each of these lists what is wrong with the part of a window that is in view, and is empty if nothing is.

/// The controls that a screen reader could not name.
QString unnamedIn(const QWidget& window);
/// The controls that Tab does not come to.
QString unreachableIn(QWidget& window);
/// The text that is drawn with a contrast under 4.5 to what lies behind it. What is disabled may be.
QString faintTextIn(QWidget& window);

} // namespace plenum::test
