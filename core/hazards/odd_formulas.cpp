#include "core/hazards/odd_formulas.hpp"

#include "core/base/text.hpp"
#include "core/expr/evaluator.hpp"
#include "core/formulas/fields/entry.hpp"
#include "core/formulas/fields/units.hpp"
#include "core/hazards/conversions.hpp"
#include "core/hazards/rewriting.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace plenum {
namespace {

class OddFormulas {
public:
    OddFormulas(const Draft& draft, const Matrix& matrix) : draft_(draft), matrix_(matrix) {}

    Problems run() {
        for (const ActionId id : matrix_.actionIds()) {
            for (const Formula* formula : matrix_[id].allFormulas()) {
                row_ = &draft_.rows[id.index];
                formula_ = formula;
                asked_.clear();
                for (const Formula::Part& part : formula->parts) {
                    if (part.kind == Formula::Part::Operation && isComparison(part.value->op)) {
                        checkSide(part, part.operands.front(), part.operands.back());
                        checkSide(part, part.operands.back(), part.operands.front());
                    }
                }
            }
        }
        for (const auto& [field, use] : texts_) {
            problems_.push_back(askOfText(field, use));
        }
        return std::move(problems_);
    }

private:
    /// What a field of free text is compared with, and where that first happens.
    struct TextUse {
        Cell cell;
        std::vector<std::string> literals = {};
        std::set<std::string> keys = {};
    };

    const Formula::Part& partAt(std::size_t index) const { return formula_->parts[index]; }
    Cell cell() const { return {row_->number, headingOf(formula_->column)}; }

    Rewrite replacing(const Formula::Part& part, const std::string& text, Phrase title) const {
        return {std::move(title),
                {withFormula(*row_, *formula_,
                             std::string(formula_->text).replace(part.start, part.size, text))}};
    }

    void checkSide(const Formula::Part& comparison, std::size_t side, std::size_t other) {
        const Formula::Part& part = partAt(side);
        const auto isNumber = [&](std::size_t operand) {
            return partAt(operand).kind == Formula::Part::Literal &&
                   partAt(operand).gives == Formula::Part::Amount;
        };
        // The unit in `140/90 mmHg` is that of both numbers.
        if ((part.is(Op::Add) || part.is(Op::Ratio)) && std::ranges::all_of(part.operands, isNumber) &&
            partAt(part.operands[0]).unit.empty() && asked_.insert(side).second) {
            problems_.push_back(part.is(Op::Add) ? askOfSum(part, plainUnitOf(*formula_, other))
                                                 : askOfQuotient(part));
        }
        const Expr text = partAt(other).value;
        if (part.value->op == Op::Variable && text->value.is<std::string>()) {
            noteText(comparison, part, text->value.get<std::string>());
        }
    }

    static Phrase resultOf(const Formula::Part& part) {
        constexpr int places = 2;
        const Valuation nothing;
        const auto result = magnitudeOf(Evaluator(nothing)(part.value));
        if (!result) {
            return phrase("no value");
        }
        return result->isDecimal() ? verbatim(shownText({*result}))
                                   : phrase("about %1", result->rounded(places).text());
    }

    Problem askOfSum(const Formula::Part& sum, std::string_view unit) const {
        constexpr int daysInWeek = 7;
        const std::string_view text = formula_->textOf(sum);
        const std::string_view weeks = formula_->textOf(partAt(sum.operands[0]));
        const auto& days = partAt(sum.operands[1]).value->value.get<Number>();
        const Rewrite added = replacing(sum, cat('(', text, ')'), phrase("The sum, %1", resultOf(sum)));
        const std::string known = knownAs(unit);
        if (!isAmong(known, {"", "wk", "d"}) || !days.isWhole() || days >= Number(daysInWeek) ||
            !partAt(sum.operands[1]).unit.empty()) {
            return hazard("odd-formula",
                          phrase("Is %1 meant as a sum, which is %2?", inQuotes(text), resultOf(sum)),
                          phrase("If so, put it in parentheses. If not, write one number."), cell(), {added});
        }
        const std::string meant = known == "d" ? cat('(', weeks, " * 7 + ", days.text(), ')')
                                               : cat('(', weeks, " + ", days.text(), " / 7)");
        return hazard("odd-formula",
                      phrase("Does %1 mean %2 weeks and %3 days, or the sum, %4?", inQuotes(text), weeks,
                             days.text(), resultOf(sum)),
                      phrase("Write %1 for weeks and days, or put the sum in parentheses.", meant), cell(),
                      {replacing(sum, meant, phrase("%1 weeks and %2 days", weeks, days.text())), added});
    }

    Problem askOfQuotient(const Formula::Part& quotient) const {
        const std::string_view text = formula_->textOf(quotient);
        const Formula::Part& first = partAt(quotient.operands[0]);
        std::vector<Rewrite> answers{
            replacing(quotient, cat('(', text, ')'), phrase("The division, %1", resultOf(quotient)))};
        // A blood pressure has its larger number first, and a fraction its smaller.
        if (first.value->value.get<Number>() > partAt(quotient.operands[1]).value->value.get<Number>()) {
            const std::string number(formula_->textOf(first));
            answers.insert(answers.begin(), replacing(quotient, number, phrase("Compare with %1", number)));
        }
        return hazard(
            "odd-formula",
            phrase("Is %1 meant as a division, which gives %2?", inQuotes(text), resultOf(quotient)),
            phrase("If so, put it in parentheses. A pair, such as a blood pressure, needs a field and a "
                   "comparison for each number."),
            cell(), std::move(answers));
    }

    void noteText(const Formula::Part& comparison, const Formula::Part& named, const std::string& literal) {
        const Reference reference = matrix_.referent(named.value->name);
        if (!reference.isPrivate()) {
            return;
        }
        const Field& field = matrix_[FieldId{reference.action, reference.index}];
        if (field.kind != Field::Text || field.isCalculated()) {
            return;
        }
        if (literal.empty()) {
            problems_.push_back(askOfEmptyText(comparison, named));
            return;
        }
        TextUse& use =
            texts_.try_emplace({Reference::Value, reference.action, reference.index}, TextUse{cell()})
                .first->second;
        if (use.keys.insert(folded(literal)).second) {
            use.literals.push_back(literal);
        }
    }

    Problem askOfEmptyText(const Formula::Part& comparison, const Formula::Part& named) const {
        const std::string test =
            cat(comparison.value->op == Op::Equal ? "not " : "", "given(", formula_->textOf(named), ')');
        // The test of a band does not hold its subject.
        const bool isWhole = comparison.start <= named.start && named.kind == Formula::Part::Named;
        return hazard(
            "odd-formula",
            phrase("Does %1 ask whether anything was entered?", inQuotes(formula_->textOf(comparison))),
            phrase("Empty text is no value, so that never holds. Write %1.", test), cell(),
            isWhole ? std::vector{replacing(comparison, test, phrase("Write %1", inQuotes(test)))}
                    : std::vector<Rewrite>());
    }

    Problem askOfText(Reference reference, const TextUse& use) const {
        const Field& field = matrix_[FieldId{reference.action, reference.index}];
        std::vector<std::string> options = use.literals;
        if (use.keys == std::set<std::string>{"yes"} || use.keys == std::set<std::string>{"no"}) {
            options.emplace_back(use.keys.contains("yes") ? "no" : "yes");
        } else if (!use.keys.contains("other") || options.size() == 1) {
            options.emplace_back(use.keys.contains("other") ? "none of these" : "other");
        }
        std::vector<Rewrite> answers;
        if (join(options, "").find_first_of("|();=\"") == std::string::npos) {
            answers.push_back(
                {phrase("Make it a choice"),
                 {withDeclaration(draft_.rows[reference.action.index], field, [&](Declaration& parts) {
                     parts.type = "choice";
                     parts.options = join(options, " | ");
                 })}});
        }
        return hazard("odd-formula",
                      phrase("%1 is free text, so a capital or a slip makes it differ from %2. Should it be "
                             "picked from a list?",
                             inQuotes(field.name), inQuotes(use.literals[0])),
                      phrase("Make it a choice, like choice(%1).", join(options, " | ")), use.cell,
                      std::move(answers));
    }

    const Draft& draft_;
    const Matrix& matrix_;
    const Draft::Row* row_ = nullptr;
    const Formula* formula_ = nullptr;
    /// The parts of that formula which have had their question. The middle of `1 < X < 2` is compared twice.
    std::set<std::size_t> asked_;
    std::map<Reference, TextUse> texts_;
    Problems problems_;
};

} // namespace

Problems findOddFormulas(const Draft& draft, const Matrix& matrix) {
    return OddFormulas(draft, matrix).run();
}

} // namespace plenum
