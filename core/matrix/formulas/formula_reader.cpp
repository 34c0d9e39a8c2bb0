#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/matrix/fields/entry.hpp"
#include "core/matrix/formulas/formula.hpp"
#include "core/matrix/formulas/formula_words.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// A part of a formula, with what it stands for.
struct Term {
    enum Kind { Truth, Amount, Text, YesNo, Day, Moment };

    Expr expr = nullptr;
    Kind kind = Truth;
    /// Set when the term is just a field.
    const Field* field = nullptr;
    /// As it was written.
    std::string_view text = {};
};

Term::Kind kindOf(const Field& field) {
    constexpr std::array kinds{Term::Text, Term::Amount, Term::Amount, Term::YesNo,
                               Term::Text, Term::Day,    Term::Moment};
    return kinds.at(field.kind);
}

std::string_view nounFor(Term::Kind kind) {
    constexpr std::array nouns{"a comparison", "a number", "text", "yes or no", "a date", "a date and time"};
    return nouns.at(kind);
}

/// Recursive descent. After the first problem every rule returns at once, with a term of no use.
class FormulaReader {
public:
    FormulaReader(std::string_view text, Arena& arena, const FieldFinder& findField, MatrixVersion version)
        : text_(text), arena_(arena), findField_(findField), version_(version) {}

    Result<Expr> read() {
        const Expr formula = truthOf(disjunction());
        if (!rest().empty()) {
            unexpected("an operator such as “and”");
        }
        return problem_ ? Result<Expr>(*problem_) : formula;
    }

private:
    Term fail(Problem problem) {
        problem_ = problem_ ? problem_ : std::move(problem);
        at_ = text_.size();
        return {arena_.truth(true)};
    }

    Term fail(std::string message, std::string remedy) {
        return fail({"bad-formula", std::move(message), std::move(remedy)});
    }

    Term unexpected(std::string_view wanted) {
        return fail(rest().empty() ? cat("The formula ends where it needs ", wanted, ".")
                                   : cat("The formula needs ", wanted, " at ", inQuotes(rest()), "."),
                    "Write it like Dose <= 2 * [Body weight], with a point for decimals and no units; or "
                    "leave the cell blank.");
    }

    std::string_view rest() {
        at_ = std::min(text_.find_first_not_of(' ', at_), text_.size());
        return text_.substr(at_);
    }

    bool take(std::string_view symbol) {
        const bool found = rest().starts_with(symbol);
        at_ += found ? symbol.size() : 0;
        return found;
    }

    std::optional<Op> take(Binding binding) {
        for (const auto& [op, typed, shown] : formulaOperators) {
            if (bindingOf(op) == binding &&
                (isLetter(typed[0]) ? takeWord(typed) : take(typed) || take(shown))) {
                return op;
            }
        }
        return std::nullopt;
    }

    std::string_view nextWord() { return rest().substr(0, wordLength(rest())); }

    bool takeWord(std::string_view keyword, bool isFunction = false) {
        const std::string_view word = nextWord();
        const bool found =
            folded(word) == keyword && (!isFunction || trimmed(rest().substr(word.size())).starts_with('('));
        at_ += found ? word.size() : 0;
        return found;
    }

    void expect(std::string_view symbol) {
        if (!take(symbol)) {
            unexpected(inQuotes(symbol));
        }
    }

    Term tooDeep() {
        return fail({"limit-formula", cat("The formula is more than ", limits::formulaDepth, " deep."),
                     "Simplify it."});
    }

    Term made(Op op, std::vector<Expr> operands, Term::Kind kind, std::size_t start) {
        const Expr expr = arena_.apply(op, std::move(operands));
        return expr->height > limits::formulaDepth + 2
                   ? tooDeep()
                   : Term{expr, kind, nullptr, text_.substr(start, at_ - start)};
    }

    Term nested(Term (FormulaReader::*rule)()) {
        const Term term = ++depth_ > limits::formulaDepth ? tooDeep() : (this->*rule)();
        --depth_;
        return term;
    }

    Expr truthOf(const Term& term) {
        if (term.kind == Term::YesNo) {
            return term.field ? arena_.apply(Op::Equal, {term.expr, arena_.truth(true)}) : term.expr;
        }
        if (term.kind != Term::Truth) {
            return fail(cat(inQuotes(term.text), " is ", nounFor(term.kind),
                            ", not something that holds or fails."),
                        "Compare it with a value.")
                .expr;
        }
        return term.expr;
    }

    Expr amountOf(const Term& term) {
        return term.kind == Term::Amount
                   ? term.expr
                   : fail(cat(inQuotes(term.text), " is ", nounFor(term.kind), ", not a number."),
                          "Calculate with numbers only.")
                         .expr;
    }

    Term connected(Op op, Term (FormulaReader::*part)()) {
        const std::size_t start = at_;
        const Term first = (this->*part)();
        std::vector<Expr> operands;
        while (take(bindingOf(op))) {
            if (operands.empty()) {
                operands.push_back(truthOf(first));
            }
            operands.push_back(truthOf((this->*part)()));
        }
        return operands.empty() ? first : made(op, std::move(operands), Term::Truth, start);
    }

    Term disjunction() { return connected(Op::Or, &FormulaReader::conjunction); }
    Term conjunction() { return connected(Op::And, &FormulaReader::negation); }

    Term negation() {
        const std::size_t start = at_;
        return take(Binding::Not)
                   ? made(Op::Not, {truthOf(nested(&FormulaReader::negation))}, Term::Truth, start)
                   : comparison();
    }

    /// Reads quoted text as what it is compared with: one of a field's options, or a date.
    Term adapted(Term term, const Term& other) {
        const bool isDate = other.kind == Term::Day || other.kind == Term::Moment;
        if (term.kind != Term::Text || term.field ||
            !(isDate || (other.field && other.field->kind == Field::Choice))) {
            return term;
        }
        const Field plain{std::string(trimmed(other.text)),
                          other.kind == Term::Day ? Field::Day : Field::Moment};
        std::string text = plainText(term.expr->value);
        bool fitsVersion = version_ != firstVersion || plainNumerals(text) == text;
        if (!isDate) {
            const auto& options = other.field->options;
            const auto option = std::ranges::find(options, version_.keyOf(text),
                                                  [this](const auto& each) { return version_.keyOf(each); });
            fitsVersion = option != options.end();
            text = fitsVersion ? *option : text;
        }
        const auto value = readEntry(isDate ? plain : *other.field, text, Notation::Script);
        if (!value || !value->isGiven() || !fitsVersion) {
            return fail(cat(inQuotes(other.text), " is never ", trimmed(term.text), "."),
                        value ? "Use given(...)." : value.problem().text());
        }
        return {arena_.constant(*value), other.kind, nullptr, term.text};
    }

    Term comparison() {
        const std::size_t start = at_;
        const Term first = sum();
        const auto op = take(Binding::Comparison);
        if (!op) {
            return first;
        }
        const Term right = adapted(sum(), first);
        const Term left = adapted(first, right);
        const bool ordered = *op != Op::Equal && *op != Op::NotEqual;
        if (take(Binding::Comparison)) {
            return fail("Two comparisons stand in a row.", "Join them with “and”: 1 < Dose and Dose < 5.");
        }
        if (left.kind != right.kind || left.kind == Term::Truth ||
            (ordered && (left.kind == Term::Text || left.kind == Term::YesNo))) {
            return fail(cat(inQuotes(left.text), " is ", nounFor(left.kind), " and ", inQuotes(right.text),
                            " is ", nounFor(right.kind), ", which “", spelling(*op), "” cannot compare."),
                        "Compare like with like; text and yes/no take only = and <>.");
        }
        return made(*op, {left.expr, right.expr}, Term::Truth, start);
    }

    Term arithmetic(Binding binding, Term (FormulaReader::*part)()) {
        const std::size_t start = at_;
        Term term = (this->*part)();
        while (const auto op = take(binding)) {
            term = made(*op, {amountOf(term), amountOf((this->*part)())}, Term::Amount, start);
        }
        return term;
    }

    Term sum() { return arithmetic(Binding::Sum, &FormulaReader::product); }
    Term product() { return arithmetic(Binding::Product, &FormulaReader::operand); }

    Term literal(Value value, Term::Kind kind, std::size_t start) {
        return {arena_.constant(std::move(value)), kind, nullptr, text_.substr(start, at_ - start)};
    }

    std::string_view upTo(std::string_view closing) {
        const std::size_t end = std::min(text_.find(closing, at_), text_.size());
        const std::string_view inside = text_.substr(at_, end - at_);
        at_ = end;
        expect(closing);
        return inside;
    }

    Term number() {
        const std::size_t start = at_;
        at_ = std::min(text_.find_first_not_of(".0123456789", at_), text_.size());
        if (at_ + 1 < text_.size() && text_[at_] == ',' && isDigit(text_[at_ + 1])) {
            return fail(cat("The comma in ", inQuotes(text_.substr(start, at_ + 2 - start)),
                            " could mark decimals or part two values."),
                        "Write decimals with a point, and put a space after a comma that parts values.");
        }
        const auto value = readNumber(text_.substr(start, at_ - start), Notation::Table,
                                      inQuotes(text_.substr(start, at_ - start)));
        return value ? literal({*value}, Term::Amount, start)
                     : fail(value.problem().message, value.problem().remedy);
    }

    /// The name up to its closing bracket. It may hold brackets itself, as `Mass [kg]` does.
    std::string_view bracketedName() {
        constexpr int mostBrackets = 8;
        std::size_t end = text_.find(']', at_);
        for (int tried = 0; version_ != firstVersion && end != std::string_view::npos && tried < mostBrackets;
             ++tried) {
            const std::string_view name = text_.substr(at_, end - at_);
            if (const auto found = findField_(name); found || found.problem().code != "unknown-field") {
                at_ = end + 1;
                return name;
            }
            end = text_.find(']', end + 1);
        }
        return upTo("]");
    }

    Term field() {
        const std::size_t start = at_;
        const bool bracketed = take("[");
        const std::string_view name = bracketed ? bracketedName() : nextWord();
        at_ += bracketed ? 0 : name.size();
        if (name.empty() || problem_) {
            return unexpected("a field or a value");
        }
        const auto found = findField_(name);
        return found ? Term{arena_.variable((*found)->variable), kindOf(**found), *found,
                            text_.substr(start, at_ - start)}
                     : fail(found.problem());
    }

    Term extreme(Op op, std::size_t start) {
        Term term = nested(&FormulaReader::sum);
        while (take(",") || take(";")) {
            const Term next = adapted(nested(&FormulaReader::sum), term);
            const bool dates =
                term.kind == next.kind && (term.kind == Term::Day || term.kind == Term::Moment);
            term = made(op, {dates ? term.expr : amountOf(term), dates ? next.expr : amountOf(next)},
                        term.kind, start);
        }
        return term;
    }

    Term call(const FormulaFunction& function, std::size_t start) {
        expect("(");
        Term term;
        switch (function.takes) {
        case FormulaFunction::Ordered:
            term = extreme(function.op, start);
            break;
        case FormulaFunction::FieldName:
            term = made(function.op, {field().expr}, Term::Truth, start);
            break;
        }
        expect(")");
        term.text = text_.substr(start, at_ - start);
        return term;
    }

    Term operand() {
        const std::string_view text = rest();
        const std::size_t start = at_;
        if (take("(")) {
            const Term inside = nested(&FormulaReader::disjunction);
            expect(")");
            return inside;
        }
        if (take("-") || take("−")) {
            const Expr amount = amountOf(nested(&FormulaReader::operand));
            const auto* known = amount->op == Op::Constant ? amount->value.as<Number>() : nullptr;
            return known ? literal({Number(0) - *known}, Term::Amount, start)
                         : made(Op::Subtract, {arena_.constant({Number(0)}), amount}, Term::Amount, start);
        }
        for (const auto& [opening, closing] : formulaQuotes) {
            if (take(opening)) {
                return literal({std::string(trimmed(upTo(closing)))}, Term::Text, start);
            }
        }
        if (!text.empty() && (isDigit(text[0]) || text[0] == '.')) {
            return number();
        }
        if (const bool yes = takeWord("yes"); yes || takeWord("no")) {
            return literal({yes}, Term::YesNo, start);
        }
        for (const FormulaFunction& function : formulaFunctions) {
            if (takeWord(function.name, true)) {
                return call(function, start);
            }
        }
        return field();
    }

    std::string_view text_;
    Arena& arena_;
    const FieldFinder& findField_;
    MatrixVersion version_;
    std::size_t at_ = 0;
    int depth_ = 0;
    Refusal problem_;
};

} // namespace

std::size_t wordLength(std::string_view text) {
    std::size_t size = 0;
    const auto continues = [&](char c) {
        const auto comes = [&](std::string_view sign) { return text.substr(size).starts_with(sign); };
        const auto isSign = [&] {
            return std::ranges::any_of(formulaOperators, comes, &FormulaOperator::shown) ||
                   std::ranges::any_of(formulaQuotes, [&](const auto& marks) {
                       return comes(marks.first) || comes(marks.second);
                   });
        };
        return isLetter(c) || c == '_' || (size > 0 && isDigit(c)) ||
               (static_cast<unsigned char>(c) >= 0x80 && !isSign());
    };
    while (size < text.size() && continues(text[size])) {
        ++size;
    }
    return size;
}

Result<Expr> readFormula(std::string_view text, Arena& arena, const FieldFinder& findField,
                         MatrixVersion version) {
    const std::string oneLine = squeezed(text);
    return FormulaReader(oneLine, arena, findField, version).read();
}

} // namespace plenum
