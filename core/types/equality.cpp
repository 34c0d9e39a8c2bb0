#include "core/types/equality.hpp"

#include "core/base/text.hpp"
#include "core/types/projection.hpp"

#include <algorithm>

namespace plenum {
namespace {

struct Side {
    Cursor at;
    /// The variables bound since the last jump, that jump's parameters included.
    std::vector<Parameter> live = {};
    /// What it has heard on its way to its next head.
    std::vector<Expr> heard = {};

    void step(Prover& prover) {
        if (const auto* hearing = at.type->as<Type::Heard>()) {
            heard.push_back(at.state(hearing->fact));
            at.type = hearing->next;
            return;
        }
        if (const auto* jump = at.type->as<Type::Jump>()) {
            live.assign(jump->loop->parameters.begin(), jump->loop->parameters.end());
        } else {
            live.push_back(at.type->as<Type::Secret>()->variable);
        }
        at.step(prover);
    }
};

struct Pair {
    Side a;
    Side b;
};

/// The state with which a pair of places is assumed equal, and the unknowns made to generalise it.
struct Hypothesis {
    Substitution a;
    Substitution b;
    std::unordered_set<Expr> general = {};
};

/// Whether two jumps give the same values to their loops' parameters, in order.
bool sameArguments(Cursor a, Cursor b, Prover& prover) {
    const Parameters& first = a.type->as<Type::Jump>()->loop->parameters;
    const Parameters& second = b.type->as<Type::Jump>()->loop->parameters;
    a.step(prover);
    b.step(prover);
    return std::ranges::equal(first, second, [&](const Parameter& x, const Parameter& y) {
        return prover.same(a.state.valueOf(x.name), b.state.valueOf(y.name));
    });
}

/// The same, for parameters of the same names. It looks only at what
/// changes, so a step of a large table costs little.
bool sameChanges(const Cursor& a, const Cursor& b, Prover& prover) {
    const Parameters& parameters = a.type->as<Type::Jump>()->loop->parameters;
    const bool sameReset = a.type->as<Type::Jump>()->update.reset == b.type->as<Type::Jump>()->update.reset;
    const auto changes = [&](const Cursor& cursor) {
        const Update& update = cursor.type->as<Type::Jump>()->update;
        NameMap<Expr> values = cursor.state.entries();
        for (const auto& [name, value] :
             (sameReset ? update : withoutReset(update, parameters, prover.arena())).assignments) {
            values.insert_or_assign(name, cursor.state(value));
        }
        return values;
    };
    const NameMap<Expr> left = changes(a);
    const NameMap<Expr> right = changes(b);
    const auto agreesWith = [&](const NameMap<Expr>& other) {
        return [&](const auto& entry) {
            const auto found = other.find(entry.first);
            if (found == other.end() && sameReset && a.type->as<Type::Jump>()->update.reset) {
                return !parameters.find(entry.first); // kept or reset: the full comparison tells
            }
            const Expr value = found == other.end() ? prover.arena().variable(entry.first) : found->second;
            return !parameters.find(entry.first) || prover.same(entry.second, value);
        };
    };
    return std::ranges::all_of(left, agreesWith(right)) && std::ranges::all_of(right, agreesWith(left));
}

} // namespace

class TypeEquality::Comparison {
public:
    /// With `postponed`, two loops entered alike are put there instead of being unfolded.
    Comparison(TypeEquality& owner, Prover& prover, std::set<LoopPair>* postponed)
        : owner_(owner), prover_(prover), postponed_(postponed) {}

    bool run(const Cursor& a, const Cursor& b) {
        for (pending_.push_back({{a}, {b}}); !pending_.empty();) {
            Pair pair = std::move(pending_.back());
            pending_.pop_back();
            const bool isSettled = align(pair);
            if (!hearsEnough(pair) || (!isSettled && !compareHeads(pair))) {
                return false;
            }
        }
        return true;
    }

private:
    /// Brings both sides to their heads. True if the pair needs no further look.
    bool align(Pair& pair) {
        Cursor& a = pair.a.at;
        Cursor& b = pair.b.at;
        const bool mayRecur = a.type->isSilent() || b.type->isSilent() || a.type->branches();
        for (;;) {
            if ((a.type == b.type && a.state.entries() == b.state.entries()) || enterAlike(a, b)) {
                return true;
            }
            const auto* x = a.type->as<Type::Secret>();
            const auto* y = b.type->as<Type::Secret>();
            if (a.type->as<Type::Heard>() || b.type->as<Type::Heard>()) {
                (a.type->as<Type::Heard>() ? pair.a : pair.b).step(prover_);
            } else if (x && y && x->variable.sort == y->variable.sort) {
                pair.a.step(prover_);
                pair.b.step(prover_);
                b.state.set(y->variable.name, a.state.valueOf(x->variable.name));
            } else if (x || y) {
                (x ? pair.a : pair.b).step(prover_);
            } else if (a.type->isSilent() || b.type->isSilent()) {
                for (Side* side : {&pair.a, &pair.b}) {
                    if (side->at.type->isSilent()) {
                        side->step(prover_);
                    }
                }
            } else {
                return mayRecur && isAssumed(pair);
            }
        }
    }

    bool hearsEnough(Pair& pair) {
        const std::vector<Expr> given = std::exchange(pair.a.heard, {});
        const std::vector<Expr> wanted = std::exchange(pair.b.heard, {});
        Arena& arena = prover_.arena();
        return wanted.empty() || prover_.implies(arena.all(given), arena.all(wanted)) ||
               differ(phrase("They differ in what is known of messages between others."));
    }

    bool enterAlike(const Cursor& a, const Cursor& b) {
        const auto* x = a.type->as<Type::Jump>();
        const auto* y = b.type->as<Type::Jump>();
        if (!x || !y) {
            return false;
        }
        const LoopPair loops{x->loop, y->loop};
        const auto [entry, isNew] = owner_.kinships_.try_emplace(loops);
        Kinship& kinship = entry->second;
        if (isNew) {
            const Parameters& first = x->loop->parameters;
            const Parameters& second = y->loop->parameters;
            kinship = {std::ranges::equal(first, second, {}, &Parameter::sort, &Parameter::sort),
                       first == second, x->loop == y->loop};
        }
        if (!kinship.sameSorts || !(kinship.alike || postponed_) ||
            !(kinship.sameNames ? sameChanges(a, b, prover_) : sameArguments(a, b, prover_))) {
            return false;
        }
        if (!kinship.alike) {
            postponed_->insert(loops);
        }
        return true;
    }

    /// Writes values that are provably the same in the same way, so that generalising keeps them so.
    void unify(Pair& pair) {
        constexpr std::size_t mostQuestions = 64;
        if (pair.a.live.size() * pair.b.live.size() > mostQuestions) {
            return;
        }
        for (const Parameter& y : pair.b.live) {
            for (const Parameter& x : pair.a.live) {
                const Expr value = pair.a.at.state.valueOf(x.name);
                const Expr other = pair.b.at.state.valueOf(y.name);
                const bool computed = !value->operands.empty() || !other->operands.empty();
                if (x.sort == y.sort && computed && prover_.same(value, other)) {
                    pair.b.at.state.set(y.name, value);
                    break;
                }
            }
        }
    }

    /// The values of both sides, if all are known. Such states are compared one by one while there
    /// are few, since two loops may agree on all that they can reach and on nothing more general.
    std::optional<std::vector<Expr>> constantState(Pair& pair) {
        constexpr std::size_t mostStates = 4096;
        constexpr std::size_t mostVariables = 64;
        const auto isKnown = [](const Side& side) {
            return std::ranges::none_of(
                side.live, [&](const Parameter& p) { return side.at.state.valueOf(p.name)->hasVariables; });
        };
        if (visited_.size() > mostStates || pair.a.live.size() + pair.b.live.size() > mostVariables ||
            !isKnown(pair.a) || !isKnown(pair.b)) {
            return std::nullopt;
        }
        std::vector<Expr> values;
        const Valuation nothing;
        for (Side* side : {&pair.a, &pair.b}) {
            for (const Parameter& variable : side->live) {
                const Expr value = side->at.state.valueOf(variable.name);
                values.push_back(value->hasRandom ? value
                                                  : prover_.arena().constant(Evaluator(nothing)(value)));
                side->at.state.set(variable.name, values.back());
            }
        }
        return values;
    }

    /// True if the pair is an instance of its hypothesis. Otherwise the hypothesis is widened to
    /// cover it, and the pair takes the wider state.
    bool isAssumed(Pair& pair) {
        if (auto state = constantState(pair)) {
            return !visited_.emplace(pair.a.at.type, pair.b.at.type, std::move(*state)).second;
        }
        unify(pair);
        const auto [entry, isNew] = hypotheses_.try_emplace({pair.a.at.type, pair.b.at.type},
                                                            Hypothesis{pair.a.at.state, pair.b.at.state});
        if (isNew) {
            return false;
        }
        Hypothesis& hypothesis = entry->second;
        bool instance = true;
        std::unordered_map<Expr, Expr> image;
        std::map<std::pair<Expr, Expr>, Expr> unknowns;
        const auto widen = [&](const Side& side, const Substitution& before) {
            Substitution wider = side.at.state;
            for (const auto& [name, sort] : side.live) {
                const Expr was = before.valueOf(name);
                const Expr now = side.at.state.valueOf(name);
                const bool general = hypothesis.general.contains(was);
                instance &= general ? image.emplace(was, now).first->second == now : was == now;
                if (was != now) {
                    Expr& unknown = unknowns[{was, now}];
                    unknown = unknown ? unknown : prover_.unknown(name, sort);
                    wider.set(name, unknown);
                }
            }
            return wider;
        };
        Substitution a = widen(pair.a, hypothesis.a);
        Substitution b = widen(pair.b, hypothesis.b);
        if (!instance) {
            pair.a.at.state = hypothesis.a = std::move(a);
            pair.b.at.state = hypothesis.b = std::move(b);
            for (const auto& made : unknowns) {
                hypothesis.general.insert(made.second);
            }
        }
        return instance;
    }

    bool differ(Phrase difference) {
        owner_.difference_ = std::move(difference);
        return false;
    }

    bool differAtHeads(const Pair& pair) {
        return differ(phrase("One goes on to %1 where the other goes on to %2.", describeHead(pair.a.at.type),
                             describeHead(pair.b.at.type)));
    }

    bool sameCondition(const Phrase& what, Expr a, Expr b) {
        const auto show = [](Expr condition) { return condition ? exprText(condition, 3) : "true"; };
        return prover_.equivalent(a, b) ||
               differ(phrase("%1 is `%2` in one and `%3` in the other.", what, show(a), show(b)));
    }

    bool compareHeads(Pair& pair) {
        const Type& a = *pair.a.at.type;
        const Type& b = *pair.b.at.type;
        if (a.node.index() != b.node.index() || (a.route() && !a.route()->matches(*b.route()))) {
            return differAtHeads(pair);
        }
        if (const auto* message = a.as<Type::Message>()) {
            return compareMessages(pair, *message, *b.as<Type::Message>());
        }
        return !a.branches() || compareBranches(pair, *a.branches(), *b.branches());
    }

    bool compareMessages(Pair& pair, const Type::Message& a, const Type::Message& b) {
        if (a.sort != b.sort && !(owner_.fits(a.sort, b.sort) && owner_.fits(b.sort, a.sort))) {
            return differAtHeads(pair);
        }
        const auto& names = a.names.empty() ? b.names : a.names;
        const Expr value = names.empty() ? nullptr : prover_.unknown(names[0], a.sort);
        const auto pass = [value](Side& side, const Type::Message& message) {
            std::ranges::copy(message.bindings(), std::back_inserter(side.live));
            return side.at.pass(message, value);
        };
        const Expr first = pass(pair.a, a);
        const Expr second = pass(pair.b, b);
        pending_.push_back(std::move(pair));
        return sameCondition(phrase("A constraint"), first, second);
    }

    bool compareBranches(const Pair& pair, const std::vector<Branch>& a, const std::vector<Branch>& b) {
        if (a.size() != b.size()) {
            return differAtHeads(pair);
        }
        for (std::size_t i = 0; i < a.size(); ++i) {
            const Branch* other = b[i].label == a[i].label ? &b[i] : findBranch(b, a[i].label);
            if (!other) {
                return differAtHeads(pair);
            }
            if (a[i].say != other->say) {
                return differ(phrase("Other roles have a say in %1.", a[i].label));
            }
            if (!sameCondition(phrase("The guard of %1", a[i].label), pair.a.at.state(a[i].guard),
                               pair.b.at.state(other->guard))) {
                return false;
            }
            if (const Expr guard = pair.a.at.state(a[i].guard);
                guard && !guard->hasVariables && !prover_.prove(guard)) {
                continue; // nobody can take this branch from this state
            }
            Pair& next = pending_.emplace_back(pair);
            next.a.at.type = a[i].next;
            next.b.at.type = other->next;
        }
        return true;
    }

    TypeEquality& owner_;
    Prover& prover_;
    std::set<LoopPair>* postponed_;
    std::vector<Pair> pending_;
    std::set<std::tuple<const Type*, const Type*, std::vector<Expr>>> visited_;
    std::map<std::pair<const Type*, const Type*>, Hypothesis> hypotheses_;
};

bool TypeEquality::equal(const Cursor& a, const Cursor& b) {
    // The usual case is two copies of one loop. Comparing their bodies once settles every state.
    std::set<LoopPair> postponed;
    std::set<LoopPair> compared;
    bool equalSoFar = Comparison(*this, prover_, &postponed).run(a, b);
    const Substitution identity(prover_.arena());
    while (equalSoFar && compared.size() < postponed.size()) {
        std::vector<LoopPair> next;
        std::ranges::set_difference(postponed, compared, std::back_inserter(next));
        for (const auto& [x, y] : next) {
            Substitution renaming = identity;
            for (std::size_t i = 0; i < x->parameters.size(); ++i) {
                factless_.declare(x->parameters[i].name, x->parameters[i].sort);
                renaming.set(y->parameters[i].name, prover_.arena().variable(x->parameters[i].name));
            }
            equalSoFar =
                equalSoFar &&
                Comparison(*this, factless_, &postponed).run({x->body, identity}, {y->body, renaming});
            compared.insert({x, y});
        }
    }
    if (equalSoFar) {
        for (const LoopPair& loops : postponed) {
            kinships_.at(loops).alike = true;
        }
        return true;
    }
    return !postponed.empty() && Comparison(*this, prover_, nullptr).run(a, b);
}

bool TypeEquality::equal(const Type* a, const Type* b) {
    const Substitution identity(prover_.arena());
    return equal({a, identity}, {b, identity});
}

bool TypeEquality::fits(const Sort& given, const Sort& wanted) {
    return plenum::fits(given, wanted, [this](const Sort& a, const Sort& b) { return sameSession(a, b); });
}

bool TypeEquality::sameSession(const Sort& a, const Sort& b) {
    if (a.role != b.role || a.roles != b.roles) {
        return false;
    }
    const auto typeOf = [this](const Sort& sort) {
        return sort.kind == Sort::Shared ? Result(sort.type) : projections_.localOf(sort);
    };
    const auto x = typeOf(a);
    const auto y = typeOf(b);
    if (!x || !y) {
        return false;
    }
    const auto [known, isNew] = payloads_.try_emplace({*x, *y}, true);
    if (isNew && *x != *y) {
        Prover prover(prover_.arena(), prover_.effort());
        TypeEquality inner(prover, projections_);
        known->second = inner.equal(*x, *y);
        matched_.insert(matched_.end(), inner.matched_.begin(), inner.matched_.end());
        if (known->second && a.kind == Sort::Shared && a.roles == 0) {
            matched_.emplace_back(*x, *y);
        }
    }
    return known->second;
}

} // namespace plenum
