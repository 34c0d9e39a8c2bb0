#include "core/expr/solver.hpp"

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"

#include <z3++.h>

#include <algorithm>

namespace plenum {

struct Solver::Context {
    z3::context z3;
};

namespace {

constexpr unsigned workLimit = 2'000'000;
/// A backstop for the few procedures of Z3 that do not count their work.
constexpr unsigned millisecondLimit = 5'000;

/// An expression in the solver's terms. Text and dates are whole numbers there.
struct Term {
    z3::expr present;
    z3::expr value;
    std::vector<Term> parts = {};
    bool isText = false;
};

class Translation {
public:
    Translation(z3::context& z3, const NameMap<Sort>& sorts) : z3_(z3), sorts_(sorts) {}

    z3::expr condition(Expr expr) {
        return fold(expr, terms_, [this](Expr node) { return translate(node); }).value;
    }

    bool isLinear() const { return linear_; }

    z3::expr_vector symbolsOf(const std::vector<Name>& names) {
        z3::expr_vector symbols(z3_);
        for (const Name name : names) {
            const Term& term = variable(name, sorts_.at(name));
            symbols.push_back(term.value);
            if (!term.present.is_true()) {
                symbols.push_back(term.present);
            }
        }
        return symbols;
    }

    std::vector<std::pair<Name, Value>> read(const z3::model& model, const std::vector<Name>& except) const {
        std::vector<std::pair<Name, Value>> values;
        for (const auto& [name, sort] : order_) {
            if (std::ranges::find(except, name) == except.end()) {
                values.emplace_back(name, read(model, variables_.at(name), sort));
            }
        }
        return values;
    }

private:
    Term present(const z3::expr& value) { return {z3_.bool_val(true), value}; }

    z3::expr symbol(const z3::sort& sort) { return z3_.constant(z3_.int_symbol(symbols_++), sort); }

    Term unknown(const Sort& sort) {
        const z3::sort range = sort.kind == Sort::Bool      ? z3_.bool_sort()
                               : sort.kind == Sort::Decimal ? z3_.real_sort()
                                                            : z3_.int_sort();
        Term term{sort.optional ? symbol(z3_.bool_sort()) : z3_.bool_val(true),
                  sort.kind == Sort::Tuple ? z3_.int_val(0) : symbol(range)};
        term.isText = sort.kind == Sort::String;
        for (const Sort& part : sort.parts) {
            term.parts.push_back(unknown(part));
        }
        return term;
    }

    const Term& variable(Name name, const Sort& sort) {
        if (!variables_.contains(name)) {
            variables_.emplace(name, unknown(sort));
            order_.push_back({name, sort});
        }
        return variables_.at(name);
    }

    Term constant(const Value& value) {
        return match(
            value.content, [&](bool yes) { return present(z3_.bool_val(yes)); },
            [&](const Number& n) {
                return present(n.isWhole() ? z3_.int_val(n.text().c_str()) : z3_.real_val(n.text().c_str()));
            },
            [&](const std::string& text) {
                if (std::ranges::find(texts_, text) == texts_.end()) {
                    texts_.push_back(text);
                }
                Term term = present(z3_.int_val(std::ranges::find(texts_, text) - texts_.begin()));
                term.isText = true;
                return term;
            },
            [&](Date date) { return present(z3_.int_val(date.time_since_epoch().count())); },
            [&](DateTime moment) { return present(z3_.int_val(moment.time_since_epoch().count())); },
            [&](const Values& parts) {
                Term tuple = present(z3_.int_val(0));
                for (const Value& part : parts) {
                    tuple.parts.push_back(constant(part));
                }
                return tuple;
            },
            [&](const auto&) { return Term{z3_.bool_val(false), z3_.int_val(0)}; });
    }

    /// The two values in one sort. Only `none` can differ from the other side in being Boolean.
    static std::pair<z3::expr, z3::expr> aligned(const Term& a, const Term& b) {
        if (a.value.is_bool() != b.value.is_bool()) {
            const z3::expr& known = a.value.is_bool() ? a.value : b.value;
            return {known, known};
        }
        const bool real = a.value.is_real() || b.value.is_real();
        const auto widen = [real](const z3::expr& e) { return real && e.is_int() ? z3::to_real(e) : e; };
        return {widen(a.value), widen(b.value)};
    }

    static z3::expr equal(const Term& a, const Term& b) {
        const auto [x, y] = aligned(a, b);
        z3::expr all = x == y;
        for (std::size_t i = 0; i < std::min(a.parts.size(), b.parts.size()); ++i) {
            all = all && same(a.parts[i], b.parts[i]);
        }
        return all;
    }

    static z3::expr same(const Term& a, const Term& b) {
        return a.present == b.present && z3::implies(a.present, equal(a, b));
    }

    static Term choose(const z3::expr& first, const Term& a, const Term& b) {
        const auto [x, y] = aligned(a, b);
        Term term{z3::ite(first, a.present, b.present), z3::ite(first, x, y), {}, a.isText || b.isText};
        for (std::size_t i = 0; i < a.parts.size(); ++i) {
            term.parts.push_back(choose(first, a.parts[i], b.parts[i]));
        }
        return term;
    }

    /// Nothing for what is not an operation on two values.
    std::optional<Term> binary(Expr node, const Term& a, const Term& b) {
        const auto [x, y] = aligned(a, b);
        const z3::expr both = a.present && b.present;
        const auto real = [](const z3::expr& e) { return e.is_int() ? z3::to_real(e) : e; };
        const bool scales = node->op == Op::Multiply && node->operands[0]->hasVariables;
        if ((scales || node->op == Op::Divide || node->op == Op::Ratio) && node->operands[1]->hasVariables) {
            linear_ = false;
        }
        switch (node->op) {
        case Op::Add:
            return Term{both, x + y};
        case Op::Subtract:
            return Term{both, x - y};
        case Op::Multiply:
            return Term{both, x * y};
        // The solver's whole division rounds down only for a positive divisor.
        case Op::Divide:
            return Term{both && y != 0, z3::ite(y > 0, x / y, -x / -y)};
        case Op::Ratio:
            return Term{both && y != 0, real(x) / real(y)};
        case Op::Min:
            return Term{both, z3::ite(x < y, x, y)};
        case Op::Max:
            return Term{both, z3::ite(x < y, y, x)};
        case Op::Less:
            return present(both && x < y);
        case Op::LessEqual:
            return present(both && x <= y);
        case Op::Greater:
            return present(both && x > y);
        case Op::GreaterEqual:
            return present(both && x >= y);
        case Op::Equal:
            return present(both && equal(a, b));
        case Op::NotEqual:
            return present(both && !equal(a, b));
        case Op::Same:
            return present(same(a, b));
        default:
            return std::nullopt;
        }
    }

    Term translate(Expr node) {
        const auto operand = [&](std::size_t i) -> const Term& { return terms_.at(node->operands[i]); };
        switch (node->op) {
        case Op::Constant:
            return constant(node->value);
        case Op::Variable:
            return variable(node->name, sorts_.at(node->name));
        case Op::Unknown:
            return unknown({Sort::Bool});
        case Op::Named:
            return operand(0);
        case Op::Not:
            return present(!operand(0).value);
        case Op::Given:
            return present(operand(0).isText ? operand(0).present && operand(0).value != 0
                                             : operand(0).present);
        case Op::If:
            return choose(operand(0).value, operand(1), operand(2));
        case Op::Part:
            return operand(0).parts[node->index()];
        case Op::And:
        case Op::Or: {
            z3::expr_vector parts(z3_);
            for (const Expr part : node->operands) {
                parts.push_back(terms_.at(part).value);
            }
            return present(node->op == Op::And ? z3::mk_and(parts) : z3::mk_or(parts));
        }
        case Op::Tuple: {
            Term tuple = present(z3_.int_val(0));
            for (const Expr part : node->operands) {
                tuple.parts.push_back(terms_.at(part));
            }
            return tuple;
        }
        case Op::Random: {
            Term term = operand(0);
            for (std::size_t i = 1; i < node->operands.size(); ++i) {
                const Term either = choose(symbol(z3_.bool_sort()), term, operand(i));
                term = either; // copied, as the move assignment of Z3 4.8 leaks
            }
            return term;
        }
        case Op::Add:
        case Op::Subtract:
        case Op::Multiply:
        case Op::Divide:
        case Op::Ratio:
        case Op::Min:
        case Op::Max:
        case Op::Less:
        case Op::LessEqual:
        case Op::Equal:
        case Op::NotEqual:
        case Op::GreaterEqual:
        case Op::Greater:
        case Op::Same:
            break;
        }
        return binary(node, operand(0), operand(1)).value();
    }

    static Number numberOf(const z3::expr& value) {
        if (value.is_algebraic()) {
            return numberOf(value.algebraic_lower(12));
        }
        const auto parts = split(Z3_get_numeral_string(value.ctx(), value), "/");
        const auto part = [&](std::size_t i) { return Number::parse(parts[i]).value_or(1); };
        return parts.size() == 2 ? part(0) / part(1) : part(0);
    }

    Value read(const z3::model& model, const Term& term, const Sort& sort) const {
        if (model.eval(term.present, true).is_false()) {
            return {};
        }
        const z3::expr value = model.eval(term.value, true);
        if (sort.kind == Sort::Bool) {
            return {value.is_true()};
        }
        const Number number = numberOf(value);
        const std::int64_t whole = number.toInteger().value_or(-1);
        switch (sort.kind) {
        case Sort::String: {
            const auto index = static_cast<std::size_t>(whole);
            return {index < texts_.size() ? texts_[index] : cat("other text ", number.text())};
        }
        case Sort::Day:
            return {Date(std::chrono::days(whole))};
        case Sort::Moment:
            return {DateTime(std::chrono::seconds(whole))};
        case Sort::Tuple: {
            Values parts;
            for (std::size_t i = 0; i < sort.parts.size(); ++i) {
                parts.push_back(read(model, term.parts[i], sort.parts[i]));
            }
            return {parts};
        }
        default:
            return {number};
        }
    }

    z3::context& z3_;
    const NameMap<Sort>& sorts_;
    std::unordered_map<Expr, Term> terms_;
    NameMap<Term> variables_;
    std::vector<Parameter> order_;
    /// Each text is its index here, so empty text is 0.
    std::vector<std::string> texts_{""};
    int symbols_ = 0;
    bool linear_ = true;
};

/// The procedures to try in turn. The plain core starts fastest, and is complete for linear facts.
std::vector<z3::solver> solversFor(z3::context& z3, bool linear, bool quantified) {
    if (linear && !quantified) {
        return {z3::solver(z3, z3::solver::simple())};
    }
    const z3::tactic prepare = z3::tactic(z3, "simplify") & z3::tactic(z3, "propagate-values");
    const char* complete = !quantified ? "qfnra-nlsat" : linear ? "qsat" : "nlqsat";
    return {(prepare & z3::tactic(z3, complete)).mk_solver(), z3::solver(z3, z3::solver::simple())};
}

} // namespace

Solver::Solver() = default;
Solver::~Solver() = default;

Solution Solver::solve(const Question& question) {
    const auto& [sorts, facts, forbidden, free] = question;
    if (!context_) {
        context_ = std::make_unique<Context>();
    }
    z3::context& z3 = context_->z3;
    Translation translation(z3, sorts);
    z3::expr_vector assertions(z3);
    for (const Expr fact : facts) {
        assertions.push_back(translation.condition(fact));
    }
    if (forbidden) {
        const z3::expr avoided = !translation.condition(forbidden);
        assertions.push_back(free.empty() ? avoided : z3::forall(translation.symbolsOf(free), avoided));
    }
    for (z3::solver& solver : solversFor(z3, translation.isLinear(), !free.empty())) {
        try {
            solver.set("rlimit", workLimit);
            solver.set("timeout", millisecondLimit);
            solver.add(assertions);
            const z3::check_result result = solver.check();
            if (result == z3::unsat) {
                return {Solution::Impossible};
            }
            if (result == z3::sat) {
                return {Solution::Found, translation.read(solver.get_model(), free)};
            }
        } catch (const z3::exception&) {
            continue; // this procedure does not take such a question; the next one may
        }
    }
    return {Solution::Unanswered};
}

} // namespace plenum
