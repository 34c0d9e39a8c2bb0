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

/// Moves past what is heard at `type`, if anything is, and returns it.
Expr passHeard(const Type*& type) {
    const auto* heard = type->as<Type::Heard>();
    type = heard ? heard->next : type;
    return heard ? heard->fact : nullptr;
}

/// False if the jumps from `type` lead nowhere yet, or only to themselves.
bool isGuarded(const Type* type) {
    std::unordered_set<const Type*> seen;
    while (type && type->isSilent() && seen.insert(type).second) {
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
        return type->as<Type::Heard>() || (message && message->constraint) ||
               (jump && !jump->loop->parameters.empty()) ||
               (type->branches() && std::ranges::any_of(*type->branches(), &Branch::guard));
    });
}

} // namespace

void Merger::begin(const Type* global) {
    global_ = global;
    sorts_.reset();
}

void Merger::refuseCapture(Name name, const Type* other, const Type* choice) {
    for (std::vector pending{other}; !pending.empty() && !capture_;) {
        const Type* type = pending.back();
        pending.pop_back();
        if (!searched_[name].insert(type).second) {
            continue;
        }
        if (reads(*type, name)) {
            capture_ = Problem{
                "not-projectable",
                phrase("Role %1 is not told which branch of this choice is taken, and `%2` is not the same "
                       "value in all of them.",
                       role_, name),
                phrase("Give one of the values another name, or send that role a label in each branch."),
                choice->position};
        } else if (!hides(*type, name)) {
            std::ranges::copy(type->successors(), std::back_inserter(pending));
        } else if (const auto gap = std::ranges::find(gaps_, type, &Gap::standIn); gap != gaps_.end()) {
            pending.insert(pending.end(), {gap->a, gap->b});
        }
    }
}

void Merger::hoist(const Type::Secret& secret, const Type* other, const Type* choice) {
    if (!sorts_) {
        sorts_ = sortsOfVariables(global_);
    }
    if (const auto sort = sorts_->find(secret.variable.name); sort == sorts_->end() || !sort->second) {
        refuseCapture(secret.variable.name, other, choice);
    }
}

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
            const std::vector<Name>& names = x->names.empty() ? y->names : x->names;
            for (const Name name : names) {
                refuseCapture(name, x->names.empty() ? a : b, choice);
            }
            run.emplace_back(
                from, Type::Message{mergeRoutes(x->route, y->route), x->sort, names, unlessTrue(both)});
            a = x->next;
            b = y->next;
        } else if (p && (!q || p->variable == q->variable)) {
            hoist(*p, b, choice);
            run.emplace_back(from, *p);
            a = p->next;
            b = q ? q->next : b;
        } else if (q) {
            hoist(*q, a, choice);
            run.emplace_back(from, *q);
            b = q->next;
        } else if (a->as<Type::Heard>() || b->as<Type::Heard>()) {
            // The role does not know which of the two it has heard, and one side may have heard nothing.
            const Expr either = arena_.any({passHeard(a), passHeard(b)});
            run.emplace_back(from, Type::Heard{either});
        } else {
            const Type* heads = mergeHeads(a, b, choice);
            merged_[from] = heads ? heads : leaveGap(a, b, choice);
        }
    }
    const Type* result = a == b ? a : merged_.at({a, b});
    for (auto step = run.rbegin(); step != run.rend(); ++step) {
        auto& [from, node] = *step;
        std::visit(
            [&](auto& prefix) {
                if constexpr (requires { prefix.next; }) {
                    prefix.next = result;
                }
            },
            node);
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
            return isComplete(gap.a) && isComplete(gap.b) && equality.equal(gap.b, gap.a);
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
    for (std::size_t filled = 0; !capture_ && !fillWithFirstSides(); ++filled) {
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
    return capture_;
}

} // namespace plenum
