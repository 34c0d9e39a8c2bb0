#include "core/types/merge.hpp"

#include "core/base/text.hpp"
#include "core/types/equality.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// The shared route, with the hints on which both agree.
Route mergeRoutes(Route a, const Route& b) {
    a.from = a.from == b.from ? a.from : RoleId();
    for (std::size_t i = 0; i < a.legs.size(); ++i) {
        a.legs[i].to = a.legs[i].to == b.legs[i].to ? a.legs[i].to : RoleId();
    }
    return a;
}

/// False if the jumps from `type` lead nowhere yet, or only to themselves.
bool isGuarded(const Type* type) {
    std::unordered_set<const Type*> seen;
    while (type && (type->as<Type::Jump>() || type->as<Type::Secret>()) && seen.insert(type).second) {
        type = type->successors()[0];
    }
    return type && !seen.contains(type);
}

/// Whether every loop that `root` reaches has a body that does something.
bool isComplete(const Type* root) {
    return std::ranges::all_of(reachable(root, [](const Loop* loop) { return loop->body != nullptr; }),
                               isGuarded);
}

/// Past the jumps that change no state. Null if one leads nowhere yet, or only to itself.
const Type* unfolded(const Type* type) {
    std::unordered_set<const Type*> seen;
    while (type && type->as<Type::Jump>() && type->as<Type::Jump>()->loop->parameters.empty()) {
        type = seen.insert(type).second ? type->as<Type::Jump>()->loop->body : nullptr;
    }
    return type;
}

/// Whether a type reads a variable before its jumps, which a loop made for a gap could not supply.
bool readsVariables(const Type* root) {
    return std::ranges::any_of(region(root), [](const Type* type) {
        const auto* message = type->as<Type::Message>();
        const auto* jump = type->as<Type::Jump>();
        return (message && message->constraint) || (jump && !jump->loop->parameters.empty()) ||
               (type->branches() && std::ranges::any_of(*type->branches(), &Branch::guard));
    });
}

} // namespace

const Type* Merger::merge(const Type* a, const Type* b, const Type* choice) {
    // A run of messages and secrets is walked in a loop, and rebuilt from its end.
    std::vector<std::pair<std::pair<const Type*, const Type*>, Type::Node>> run;
    while (a != b && !merged_.contains({a, b})) {
        const std::pair from(a, b);
        const auto* x = a->as<Type::Message>();
        const auto* y = b->as<Type::Message>();
        const auto* p = a->as<Type::Secret>();
        const auto* q = b->as<Type::Secret>();
        if (x && y && x->route.matches(y->route) && x->sort == y->sort &&
            (x->names == y->names || x->names.empty() || y->names.empty())) {
            const std::vector constraints{x->constraint, y->constraint};
            const Expr both = x->route.side == Route::Out ? arena_.all(constraints) : arena_.any(constraints);
            run.emplace_back(from, Type::Message{mergeRoutes(x->route, y->route), x->sort,
                                                 x->names.empty() ? y->names : x->names, unlessTrue(both)});
            a = x->next;
            b = y->next;
        } else if (p && (!q || p->variable == q->variable)) {
            run.emplace_back(from, *p);
            a = p->next;
            b = q ? q->next : b;
        } else if (q) {
            run.emplace_back(from, *q);
            b = q->next;
        } else {
            const Type* heads = mergeHeads(a, b, choice);
            merged_[from] = heads ? heads : leaveGap(a, b, choice);
        }
    }
    const Type* result = a == b ? a : merged_.at({a, b});
    for (auto step = run.rbegin(); step != run.rend(); ++step) {
        auto& [from, node] = *step;
        auto* message = std::get_if<Type::Message>(&node);
        (message ? message->next : std::get<Type::Secret>(node).next) = result;
        result = merged_[from] = makeType(arena_, std::move(node), from.first->position);
    }
    return result;
}

const Type* Merger::mergeHeads(const Type* a, const Type* b, const Type* choice) {
    if (a->node.index() != b->node.index() || (a->route() && !a->route()->matches(*b->route()))) {
        return nullptr;
    }
    if (const auto* jump = a->as<Type::Jump>()) {
        const auto* other = b->as<Type::Jump>();
        return jump->loop == other->loop && jump->update == other->update ? a : nullptr;
    }
    if (!a->branches()) {
        return a->as<Type::End>() ? a : nullptr;
    }
    auto branches = mergeBranches(a, b, choice);
    if (!branches) {
        return nullptr;
    }
    if (a->route()) {
        return makeType(arena_, Type::Choice{mergeRoutes(*a->route(), *b->route()), std::move(*branches)},
                        a->position);
    }
    return makeType(arena_, Type::Sum{std::move(*branches)}, a->position);
}

std::optional<std::vector<Branch>> Merger::mergeBranches(const Type* a, const Type* b, const Type* choice) {
    const bool offer = a->route() && a->route()->side == Route::In;
    const auto binding = [a](const Branch& branch) { return !a->route() && isMandatory(branch.label); };
    std::vector<Branch> branches;
    for (const auto& [own, other] : {std::pair(a, b), std::pair(b, a)}) {
        for (const Branch& branch : *own->branches()) {
            const Branch* twin = findBranch(*other->branches(), branch.label);
            if (binding(branch) && (!twin || twin->guard != branch.guard || twin->say != branch.say)) {
                return std::nullopt;
            }
            if (twin ? own == a : offer) {
                branches.push_back(branch);
            }
        }
    }
    for (Branch& branch : branches) {
        const Branch* twin = findBranch(*b->branches(), branch.label);
        if (twin && findBranch(*a->branches(), branch.label)) {
            const std::vector guards{branch.guard, twin->guard};
            branch.guard = unlessTrue(offer ? arena_.any(guards) : arena_.all(guards));
            branch.next = merge(branch.next, twin->next, choice);
        }
    }
    return branches.empty() ? std::nullopt : std::optional(std::move(branches));
}

const Type* Merger::leaveGap(const Type* a, const Type* b, const Type* choice) {
    Loop* loop = arena_.make(Loop{arena_.name("merged")});
    Type* standIn = makeType(arena_, Type::Jump{loop}, a->position);
    gaps_.push_back({a, b, choice, standIn, loop});
    return standIn;
}

bool Merger::fillWithFirstSides() {
    std::vector<Type> standIns;
    for (const Gap& gap : gaps_) {
        standIns.push_back(std::exchange(*gap.standIn, *gap.a));
        gap.loop->body = gap.a;
    }
    Prover prover(arena_, Prover::WithoutSolver);
    TypeEquality equality(prover, projections_);
    if (std::ranges::all_of(gaps_, [&](const Gap& gap) {
            return isComplete(gap.a) && isComplete(gap.b) && equality.equal(gap.a, gap.b);
        })) {
        gaps_.clear();
        return true;
    }
    for (std::size_t i = 0; i < gaps_.size(); ++i) {
        *gaps_[i].standIn = standIns[i];
        gaps_[i].loop->body = nullptr;
    }
    return false;
}

Refusal Merger::fillByUnfolding(const Gap& gap) {
    const Type* a = unfolded(gap.a);
    const Type* b = unfolded(gap.b);
    if (a && b && (a != gap.a || b != gap.b) && !readsVariables(a) && !readsVariables(b)) {
        gap.loop->body = merge(a, b, gap.choice);
        if (gap.loop->body != gap.standIn) {
            return std::nullopt;
        }
    }
    return Problem{"not-projectable",
                   joined({phrase("Role %1 is not told which branch of this choice is taken, yet must %2 in "
                                  "one and %3 in another.",
                                  role_, describeHead(a ? a : gap.a), describeHead(b ? b : gap.b)),
                           describeHead(gap.a) == describeHead(gap.b)
                               ? phrase("Their names, conditions or state differ.")
                               : Phrase()}),
                   phrase("Send role %1 a label in each branch, or make the choice a symmetric sum.", role_),
                   gap.choice->position};
}

Refusal Merger::finish() {
    constexpr std::size_t mostGaps = 500;
    for (std::size_t filled = 0; !fillWithFirstSides(); ++filled) {
        const Gap gap = gaps_.front();
        gaps_.pop_front();
        if (filled == mostGaps) {
            return Problem{"limit-merge",
                           phrase("The loops of this choice are too unlike to merge for role %1.", role_),
                           phrase("Send that role a label in each branch."), gap.choice->position};
        }
        if (auto refusal = fillByUnfolding(gap)) {
            return refusal;
        }
    }
    return std::nullopt;
}

} // namespace plenum
