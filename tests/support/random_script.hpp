#pragma once

#include "core/base/random.hpp"
#include "tests/support/naive_matrix.hpp"

#include <QJsonObject>

namespace plenum::test {

/// As the `values` of a line.
QJsonObject valuesJson(const NaiveMatrix& naive, const NaiveMatrix::Entries& entries);

/// A line of `plenum run` about one of the choices in `state`, an answer of it. It is mostly an
/// acceptance, and may well be refused. With `lingers`, it prefers a redo, so that the case lasts.
/// `role` is who answers, if not any.
std::string randomLine(const NaiveMatrix& naive, const std::string& state, Random& random, bool lingers,
                       const std::string& role = {});

} // namespace plenum::test
