#pragma once

#include "core/base/problem.hpp"
#include "core/matrix/draft.hpp"

#include <QFont>

namespace plenum::ui {

/// A PDF for sign-off: the table, what the check found, lines to sign on, and
/// the flow. It lays the flow out, so it belongs off the interface thread.
Result<std::string> printForSignOff(const Draft& draft, const QString& title, const QFont& font);

} // namespace plenum::ui
