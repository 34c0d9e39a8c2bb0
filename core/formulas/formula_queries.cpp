// The calls that ask the record within a window, or the patient's chart.

#include "core/base/text.hpp"
#include "core/expr/evaluator.hpp"
#include "core/formulas/formula_reader.hpp"
#include "core/formulas/formula_text.hpp"

namespace plenum {

FormulaReader::Term FormulaReader::asked(std::string_view name, Query query, std::size_t start) {
    const std::string text = cat(trimmed(since(start)), ')');
    return named({name, Reference::Asked, true, false, std::move(query), text}, start);
}

std::optional<Duration> FormulaReader::window() {
    const Valuation nothing;
    const Term span = inner();
    const Value length = span.expr->hasVariables ? Value() : Evaluator(nothing)(span.expr);
    if (!length.is<Duration>() || length.get<Duration>() <= Duration()) {
        fail(phrase("%1 is no fixed length of time.", inQuotes(trimmed(span.text))),
             phrase("Write it like 24 h or 7 d."));
        return std::nullopt;
    }
    return length.get<Duration>();
}

FormulaReader::Term FormulaReader::gathered(Op op, std::string_view name, std::size_t start) {
    if (name.empty()) {
        return unexpected(phrase("a field"));
    }
    const Query::Kind kind = op == Op::Add ? Query::Total : op == Op::Max ? Query::Highest : Query::Lowest;
    const Term others = asked(name, {.kind = kind, .window = takeComma() ? window() : std::nullopt}, start);
    if (problem_ || !others.field->leavesOutEntry) {
        return others;
    }
    const Term own = named({name, Reference::Value, true}, start);
    const auto otherwise = [&](const Term& first, const Term& second) {
        return made(Op::Otherwise, {first, second}, Term::Amount, start);
    };
    if (op == Op::Add) {
        return made(op, {others, otherwise(own, literal({Number(0)}, Term::Amount, start))}, Term::Amount,
                    start);
    }
    return made(op, {otherwise(others, own), otherwise(own, others)}, Term::Amount, start);
}

FormulaReader::Term FormulaReader::charted(std::size_t start) {
    const auto quoted = quotation();
    const std::string name = quoted ? plainText(quoted->expr->value) : cat(fieldName());
    if (name.empty() || !takeComma()) {
        return unexpected(name.empty() ? phrase("a name in the chart")
                                       : phrase("a comma, and how fresh the value must be"));
    }
    Query query{.kind = Query::Latest, .window = window()};
    // Where the table has no field of that name, an `in` after the call says what unit is meant.
    if (const std::size_t end = at_; take(")")) {
        if (const std::string_view unit = takeWord("in") ? unitsAhead(false).back() : ""; !unit.empty()) {
            query.unit = unit;
        }
        at_ = problem_ ? at_ : end;
    }
    return asked(name, std::move(query), start);
}

FormulaReader::Term FormulaReader::allergic(std::size_t start) {
    const auto quoted = quotation();
    const std::string substance = quoted ? squeezed(plainText(quoted->expr->value)) : "";
    return substance.empty() ? unexpected(phrase("a substance in double quotes"))
                             : asked(substance, {Query::Allergic}, start);
}

FormulaReader::Term FormulaReader::particular(std::size_t start) {
    for (const auto& [word, kind] :
         {std::pair("number", Query::PatientNumber), std::pair("name", Query::PatientName),
          std::pair("born", Query::PatientBorn)}) {
        if (takeWord(word)) {
            return asked({}, {kind}, start);
        }
    }
    return unexpected(phrase("number, name or born"));
}

} // namespace plenum
