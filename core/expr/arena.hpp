#pragma once

#include "core/expr/expr.hpp"

#include <deque>
#include <memory>

namespace plenum {

/// Owns the names, expressions, types and processes of one program. They point at one another
/// freely, cycles included, and are freed together, so no destructor recurses down a long sequence.
class Arena {
public:
    Arena() = default;
    Arena(const Arena&) = delete;
    Arena& operator=(const Arena&) = delete;

    Name name(std::string_view text);
    /// A name not used so far: `base` itself, else `base_2`, `base_3` and so on.
    Name unusedName(std::string_view base);
    /// A name that reads like `base` and differs from every other, for symbols in proofs.
    Name twin(Name base);

    template <class T>
    T* make(T object) {
        auto owned = std::make_shared<T>(std::move(object));
        objects_.push_back(owned);
        return owned.get();
    }

    Expr constant(Value value);
    Expr truth(bool value) { return constant({value}); }
    Expr variable(Name name) { return intern({.op = Op::Variable, .name = name}); }
    Expr unknown(Name name) { return intern({.op = Op::Unknown, .name = name}); }
    Expr named(Name name, Expr body) { return intern({.op = Op::Named, .name = name, .operands = {body}}); }
    Expr apply(Op op, std::vector<Expr> operands) {
        return intern({.op = op, .operands = std::move(operands)});
    }
    Expr part(Expr tuple, std::size_t index);
    Expr random(std::vector<Expr> options);
    /// `original` with other operands. A named part whose body changes loses its name.
    Expr rebuilt(Expr original, std::vector<Expr> operands);

    /// Connectives that drop constant operands, and take null as true.
    Expr negation(Expr operand);
    Expr all(const std::vector<Expr>& operands) { return connect(Op::And, operands); }
    Expr any(const std::vector<Expr>& operands) { return connect(Op::Or, operands); }

    /// The counterparts of `packed` and `unpacked` values.
    Expr packed(std::vector<Expr> parts);
    std::vector<Expr> unpacked(Expr whole, std::size_t count);

private:
    struct Hash {
        std::size_t operator()(const ExprNode& node) const;
    };
    struct Equal {
        bool operator()(const ExprNode& a, const ExprNode& b) const;
    };

    Expr intern(ExprNode node);
    Expr connect(Op op, const std::vector<Expr>& operands);

    std::unordered_set<std::string> names_;
    std::unordered_map<std::string, int> suffixes_;
    std::deque<std::string> twins_;
    std::unordered_set<ExprNode, Hash, Equal> expressions_;
    std::vector<std::shared_ptr<void>> objects_;
    std::int64_t randomChoices_ = 0;
};

/// Null for a condition that always holds, which is how types and processes keep it.
inline Expr unlessTrue(Expr condition) {
    return condition && condition->op == Op::Constant && condition->value.isTrue() ? nullptr : condition;
}

} // namespace plenum
