#pragma once

#include "core/base/random.hpp"
#include "core/expr/expr.hpp"

#include <utility>

namespace plenum {

/// Where an evaluator finds the values of variables.
class Environment {
public:
    virtual ~Environment() = default;
    virtual const Value& valueOf(Name name) const = 0;
};

/// Variables with their values. One that is absent is missing.
class Valuation final : public Environment {
public:
    const Value& valueOf(Name name) const override;
    void set(Name name, Value value) { values_.insert_or_assign(name, std::move(value)); }

private:
    NameMap<Value> values_;
};

/// Evaluates well-sorted expressions. It never fails: a division by zero is missing, and what
/// depends on a hidden value is hidden. Large expressions are remembered part by part, so use one
/// evaluator for all the guards of a sum, and a new one once a variable changes.
class Evaluator {
public:
    /// Without `random`, `rand{...}` gives its first option.
    explicit Evaluator(const Environment& environment, Random* random = nullptr)
        : environment_(environment), random_(random) {}

    Value operator()(Expr expr);
    bool holds(Expr condition) { return !condition || (*this)(condition).isTrue(); }
    /// Unlike `!holds`, false when the answer depends on a hidden value.
    bool fails(Expr condition) { return condition && (*this)(condition).isFalse(); }

private:
    Value evaluate(Expr expr, int depth);
    Value direct(Expr expr);
    template <class Operand>
    Value compute(Expr expr, const Operand& operand);

    const Environment& environment_;
    Random* random_;
    FlatMap<Expr, Value> remembered_;
};

} // namespace plenum
