#pragma once

class QObject;

namespace plenum::ui {

/// For as long as `owner` lives, the mouse wheel over any drop-down list, spin box or row of tabs scrolls
/// what holds it, and never changes its value.
void guardAgainstWheel(QObject* owner);

} // namespace plenum::ui
