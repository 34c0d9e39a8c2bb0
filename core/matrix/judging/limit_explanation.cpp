#include "core/matrix/judging/limit_explanation.hpp"

#include "core/base/text.hpp"
#include "core/formulas/fields/entry.hpp"
#include "core/formulas/formula.hpp"
#include "core/matrix/judging/formula_wording.hpp"

#include <algorithm>

namespace plenum {
namespace {

Op mirrored(Op op) {
    switch (op) {
    case Op::Less:
        return Op::Greater;
    case Op::LessEqual:
        return Op::GreaterEqual;
    case Op::Greater:
        return Op::Less;
    case Op::GreaterEqual:
        return Op::LessEqual;
    default:
        return op;
    }
}

/// How firmly something is asked for.
struct Tenor {
    const char* code;
    Template be;
    Template notBe;
    Template neededAndBe;
    Template neededAndNotBe;
    Template hold;
    Template notGoTogether;
};
constexpr Tenor ofLimit{.code = "broken-limit",
                        .be = Template("%1 must be %2."),
                        .notBe = Template("%1 must not be %2."),
                        .neededAndBe = Template("%1 is needed, and must be %2."),
                        .neededAndNotBe = Template("%1 is needed, and must not be %2."),
                        .hold = Template("This must hold: %1."),
                        .notGoTogether = Template("These must not go together: %1.")};
constexpr Tenor ofCaution{.code = "needs-reason",
                          .be = Template("%1 should be %2."),
                          .notBe = Template("%1 should not be %2."),
                          .neededAndBe = Template("%1 is needed, and should be %2."),
                          .neededAndNotBe = Template("%1 is needed, and should not be %2."),
                          .hold = Template("This should hold: %1."),
                          .notGoTogether = Template("These should not go together: %1.")};

Phrase demand(Op op, bool isTime, const Phrase& bound) {
    switch (op) {
    case Op::Less:
        return isTime ? phrase("before %1", bound) : phrase("less than %1", bound);
    case Op::LessEqual:
        return isTime ? phrase("no later than %1", bound) : phrase("at most %1", bound);
    case Op::Greater:
        return isTime ? phrase("after %1", bound) : phrase("more than %1", bound);
    case Op::GreaterEqual:
        return isTime ? phrase("no earlier than %1", bound) : phrase("at least %1", bound);
    default:
        return bound;
    }
}

bool isReadable(const std::string& formula) {
    constexpr std::size_t longest = 120;
    return formula.size() <= longest;
}

/// A bound as a form shows it. One with endless decimals is rounded to the side that is allowed.
Phrase boundText(const Field& field, Op op, const Value& bound) {
    constexpr int places = 2;
    const auto* number = bound.as<Number>();
    if (!number || number->isDecimal()) {
        return verbatim(shownText(field, bound));
    }
    const bool isLowest = op == Op::Greater || op == Op::GreaterEqual;
    const Number rounded = isLowest ? number->roundedUp(places) : number->roundedDown(places);
    return phrase("about %1", shownText(field, {rounded}));
}

/// `field op value`, which an entry must meet and does not.
struct Bound {
    Op op;
    Value value;
    Complaint complaint;

    bool isUpper() const { return op == Op::Less || op == Op::LessEqual; }
    bool isLower() const { return op == Op::Greater || op == Op::GreaterEqual; }
    bool isOnSideOf(const Bound& other) const {
        return complaint.field == other.complaint.field &&
               (isUpper() ? other.isUpper() : isLower() && other.isLower());
    }
    bool isTighterThan(const Bound& other) const {
        const auto ordering = order(value, other.value);
        return std::is_eq(ordering) ? op == Op::Less || op == Op::Greater : std::is_lt(ordering) == isUpper();
    }
};

/// For `field op bound`, where the bound is known and does not name the field.
std::optional<Bound> explainBound(const Matrix& matrix, Name variable, Op op, Expr bound,
                                  const Valuation& values, const Tenor& tenor) {
    const std::vector<Name> sources = variablesOf(bound);
    Value value = Evaluator(values)(bound);
    const Field& field = matrix.field(variable);
    if (!value.isGiven() || std::ranges::count(sources, variable) > 0) {
        return std::nullopt;
    }
    if (const auto* number = value.as<Number>();
        number && !number->isDecimal() && field.kind == Field::Integer) {
        if (op == Op::Less || op == Op::LessEqual) {
            std::tie(op, value) = std::pair(Op::LessEqual, Value{number->roundedDown(0)});
        } else if (op == Op::Greater || op == Op::GreaterEqual) {
            std::tie(op, value) = std::pair(Op::GreaterEqual, Value{number->roundedUp(0)});
        }
    }
    Phrase shown = boundText(field, op, value);
    if (!sources.empty()) {
        const std::string text = formulaText(bound, matrix);
        const Phrase given = valuesText(matrix, sources, values);
        shown = !isReadable(text)           ? phrase("%1 (with %2)", shown, given)
                : bound->op == Op::Variable ? phrase("%1 (%2)", shown, text)
                                            : phrase("%1 (%2, with %3)", shown, text, given);
    }
    const Template ifGiven = op == Op::NotEqual ? tenor.notBe : tenor.be;
    const Template ifEmpty = op == Op::NotEqual ? tenor.neededAndNotBe : tenor.neededAndBe;
    const Phrase message = phrase(values.valueOf(variable).isGiven() ? ifGiven : ifEmpty, field.name,
                                  demand(op, value.is<Date>() || value.is<DateTime>(), shown));
    return Bound{op, value, {matrix.fields.at(variable).index, {tenor.code, message}}};
}

/// The bound itself is worked out from `trusted` values only.
std::optional<Bound> boundIn(const Matrix& matrix, ActionId action, Expr part, const Valuation& values,
                             const Valuation& trusted, const Tenor& tenor = ofLimit) {
    for (std::size_t side = 0; isComparison(part->op) && side < 2; ++side) {
        const Expr subject = part->operands[side];
        if (subject->op == Op::Variable && matrix.referent(subject->name).isFieldOf(action) &&
            !Evaluator(trusted)(part->operands[1 - side]).is<Hidden>()) {
            if (auto bound = explainBound(matrix, subject->name, side == 0 ? part->op : mirrored(part->op),
                                          part->operands[1 - side], values, tenor)) {
                return bound;
            }
        }
    }
    return std::nullopt;
}

/// The parts of a formula that fail. Of alternatives, only those count that could hold with other amounts: in
/// `Route = "IV" and Dose <= 5 or Route = "oral" and Dose <= 50`, the route has picked one.
void addFailing(Expr formula, const Valuation& values, const Valuation& withoutAmounts,
                std::vector<Expr>& failing) {
    for (const Expr part : conjunctsOf(formula)) {
        if (!Evaluator(values).fails(part)) {
            continue;
        }
        std::vector<Expr> open = part->op == Op::Or ? part->operands : std::vector<Expr>();
        std::erase_if(open, [&](Expr alternative) { return Evaluator(withoutAmounts).fails(alternative); });
        if (open.size() == 1) {
            addFailing(open[0], values, withoutAmounts, failing);
        } else {
            failing.push_back(part);
        }
    }
}

/// `bounds` keeps one for each side of each field. A broken range keeps its code, which scripts go by.
void tighten(std::vector<Bound>& bounds, Bound bound) {
    const auto known =
        std::ranges::find_if(bounds, [&](const Bound& other) { return bound.isOnSideOf(other); });
    if (known == bounds.end()) {
        bounds.push_back(std::move(bound));
    } else if (bound.isTighterThan(*known)) {
        bound.complaint.problem.code = known->complaint.problem.code;
        *known = std::move(bound);
    }
}

Complaint explain(const Matrix& matrix, ActionId action, Expr part, const Valuation& values,
                  const Tenor& tenor = ofLimit) {
    const std::string text = formulaText(part, matrix);
    const Phrase given = valuesText(matrix, variablesOf(part), values);
    return {fieldNamedLastIn(matrix, action, part),
            {tenor.code, isReadable(text)
                             ? joined({phrase(tenor.hold, text),
                                       given.empty() ? Phrase() : phrase("It does not with %1.", given)})
                             : phrase(tenor.notGoTogether, given)}};
}

/// Where `part` would fail at a bound too, as `Dose / Weight <= 15` may, that bound is not the one to name.
void overrule(std::vector<Bound>& bounds, const Matrix& matrix, ActionId action, Expr part,
              const Valuation& values) {
    const std::vector<Name> variables = variablesOf(part);
    for (Bound& bound : bounds) {
        const Name variable = matrix[action].fields[bound.complaint.field.value_or(0)].variable;
        Valuation atBound = values;
        atBound.set(variable, bound.value);
        if (std::ranges::count(variables, variable) > 0 && Evaluator(atBound).fails(part)) {
            bound.complaint.problem.message = explain(matrix, action, part, values).problem.message;
        }
    }
}

Phrase nameOfVariable(const Matrix& matrix, Name variable) {
    const auto [kind, action, index] = matrix.referent(variable);
    return kind == Reference::Sum ? phrase("%1 in earlier cycles", matrix[action].fields[index].name)
                                  : verbatim(matrix.field(variable).name);
}

} // namespace

Phrase valuesText(const Matrix& matrix, const std::vector<Name>& variables, const Valuation& values) {
    std::vector<Phrase> parts;
    for (const Name variable : variables) {
        const Field& field = matrix.field(variable);
        const Value& value = values.valueOf(variable);
        if (!value.is<Hidden>()) {
            const Phrase name = nameOfVariable(matrix, variable);
            parts.push_back(value.isGiven() ? phrase("%1 = %2", name, shownText(field, value))
                                            : phrase("no %1", name));
        }
    }
    return listed(parts);
}

std::vector<Complaint> explainLimit(const Matrix& matrix, ActionId action, const Valuation& values) {
    std::vector<Bound> bounds;
    Valuation withoutAmounts = values;
    // A value outside its range can be given a tighter bound, but says nothing about any other field.
    Valuation trusted = values;
    for (const Field& field : matrix[action].fields) {
        const Value& value = values.valueOf(field.variable);
        if (const auto refusal = value.is<Hidden>() ? std::nullopt : checkRange(field, value)) {
            const bool isLow = field.low.isGiven() && std::is_lt(order(value, field.low));
            bounds.push_back({isLow ? Op::GreaterEqual : Op::LessEqual,
                              isLow ? field.low : field.high,
                              {matrix.fields.at(field.variable).index, *refusal}});
            trusted.set(field.variable, {Hidden()});
        }
        if (field.isNumeric() || field.kind == Field::Day || field.kind == Field::Moment) {
            withoutAmounts.set(field.variable, {Hidden()});
        }
    }
    std::vector<Expr> failing;
    std::vector<Complaint> others;
    for (const Formula& rule : matrix[action].formulas) {
        if (rule.column == Column::Limit && rule.message.empty()) {
            addFailing(rule.expr, values, withoutAmounts, failing);
        } else if (rule.column == Column::Limit && Evaluator(trusted).fails(rule.expr)) {
            others.push_back(
                {fieldNamedLastIn(matrix, action, rule.expr), {ofLimit.code, verbatim(rule.message)}});
        }
    }
    std::vector<Expr> unsure;
    for (const Expr part : failing) {
        const bool isSure = Evaluator(trusted).fails(part);
        const auto bound = boundIn(matrix, action, part, values, trusted);
        if (bound && (isSure || std::ranges::any_of(
                                    bounds, [&](const Bound& range) { return bound->isOnSideOf(range); }))) {
            tighten(bounds, *bound);
        } else if (isSure) {
            others.push_back(explain(matrix, action, part, values));
        } else if (std::ranges::count_if(variablesOf(part),
                                         [&](Name name) { return trusted.valueOf(name).is<Hidden>(); }) ==
                       1 &&
                   !bound) {
            unsure.push_back(part);
        }
    }
    for (const Expr part : unsure) {
        overrule(bounds, matrix, action, part, values);
    }
    std::vector<Complaint> complaints;
    std::ranges::transform(bounds, std::back_inserter(complaints), &Bound::complaint);
    std::ranges::move(others, std::back_inserter(complaints));
    return complaints;
}

std::vector<Complaint> explainCaution(const Matrix& matrix, ActionId action, Expr caution,
                                      const Valuation& values) {
    std::vector<Complaint> complaints;
    for (const Expr part : conjunctsOf(caution)) {
        if (Evaluator(values).fails(part)) {
            const auto bound = boundIn(matrix, action, part, values, values, ofCaution);
            complaints.push_back(bound ? bound->complaint : explain(matrix, action, part, values, ofCaution));
        }
    }
    return complaints;
}

std::optional<std::size_t> fieldNamedLastIn(const Matrix& matrix, ActionId action, Expr formula) {
    std::optional<std::size_t> last;
    for (const Name variable : variablesOf(formula)) {
        const Reference reference = matrix.referent(variable);
        last = reference.isFieldOf(action) ? reference.index : last;
    }
    return last;
}

} // namespace plenum
