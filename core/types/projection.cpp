#include "core/types/projection.hpp"

#include "core/base/interruption.hpp"
#include "core/types/merge.hpp"

#include <algorithm>

namespace plenum {
namespace {

/// Adds to `found` all that it reaches along `edges`.
template <class Node>
void spread(std::unordered_set<Node>& found, const std::unordered_map<Node, std::vector<Node>>& edges) {
    for (std::vector<Node> pending(found.begin(), found.end()); !pending.empty();) {
        const auto targets = edges.find(pending.back());
        pending.pop_back();
        if (targets != edges.end()) {
            std::ranges::copy_if(targets->second, std::back_inserter(pending),
                                 [&](const Node& node) { return found.insert(node).second; });
        }
    }
}

} // namespace

class Projections::Projector {
public:
    Projector(Arena& arena, Projections& projections, RoleId role, Hearsay hearsay)
        : arena_(arena), role_(role), hearsay_(std::move(hearsay)), merger_(arena, projections, role) {}

    Result<const Type*> project(const Type* global) {
        if (const auto* known = projected_.find(global)) {
            return *known;
        }
        merger_.begin(global);
        std::vector<const Loop*> fresh;
        std::unordered_set<const Loop*> seen;
        const auto nodes = reachable(global, [&](const Loop* loop) {
            const bool isNew = !loops_.contains(loop) && seen.insert(loop).second;
            if (isNew) {
                fresh.push_back(loop);
            }
            return isNew;
        });
        declareLoops(fresh, unknowable(nodes));
        for (const Loop* loop : fresh) {
            if (Loop* local = loops_.at(loop)) {
                local->body = translate(loop->body);
            }
        }
        const Type* local = translate(global);
        if (auto refusal = merger_.finish()) {
            return *refusal;
        }
        return local;
    }

private:
    bool takesPart(const Type* type) const {
        return type->as<Type::Sum>() || (type->route() && type->route()->involves(role_));
    }

    /// The variables that this role neither can know nor needs.
    NameSet unknowable(const std::vector<const Type*>& nodes) const {
        NameSet tainted;
        for (const Type* type : nodes) {
            if (const auto* message = type->as<Type::Message>();
                message && !message->names.empty() && !message->route.involves(role_)) {
                tainted.insert(message->names.begin(), message->names.end());
            }
        }
        if (tainted.empty()) {
            return tainted;
        }
        Mentions duties;
        NameMap<std::vector<Name>> feeds;
        NameMap<std::vector<Name>> reads;
        for (const Type* type : nodes) {
            if (const auto* message = type->as<Type::Message>()) {
                duties.add(message->route.from == role_ ? message->constraint : nullptr);
            } else if (const auto* jump = type->as<Type::Jump>()) {
                for (const auto& [name, value] : jump->update.assignments) {
                    for (const Name source : variablesOf(value)) {
                        feeds[source].push_back(name);
                        reads[name].push_back(source);
                    }
                }
                if (const auto old = loops_.find(jump->loop); old != loops_.end() && old->second) {
                    std::ranges::for_each(old->second->parameters,
                                          [&](const Parameter& p) { duties.add(p.name); });
                }
            } else if (takesPart(type)) {
                std::ranges::for_each(*type->branches(),
                                      [&](const Branch& branch) { duties.add(branch.guard); });
            }
        }
        NameSet needed(duties.names().begin(), duties.names().end());
        spread(tainted, feeds);
        spread(needed, reads);
        std::erase_if(tainted, [&](Name name) { return needed.contains(name); });
        return tainted;
    }

    /// Makes a local loop, still without a body, for each loop from which this role can act again.
    void declareLoops(const std::vector<const Loop*>& fresh, const NameSet& unknowable) {
        std::unordered_set<const Loop*> active;
        std::unordered_map<const Loop*, std::vector<const Loop*>> enteredFrom;
        for (const Loop* loop : fresh) {
            for (const Type* type : region(loop->body)) {
                const auto* jump = type->as<Type::Jump>();
                const auto old = jump ? loops_.find(jump->loop) : loops_.end();
                if (takesPart(type) || (old != loops_.end() && old->second)) {
                    active.insert(loop);
                    break;
                }
                if (jump) {
                    enteredFrom[jump->loop].push_back(loop);
                }
            }
        }
        spread(active, enteredFrom);
        dropped_.clear();
        for (const Loop* loop : fresh) {
            Loop* local = loops_[loop] = active.contains(loop) ? arena_.make(Loop{loop->name}) : nullptr;
            const auto isDropped = [&](const Parameter& parameter) {
                return unknowable.contains(parameter.name);
            };
            const bool keepsAll = std::ranges::none_of(loop->parameters, isDropped);
            if (local) {
                local->parameters = keepsAll ? loop->parameters : Parameters();
                unsearchedLoops_.push_back(local);
            }
            for (const Parameter& parameter : keepsAll ? Parameters() : loop->parameters) {
                if (isDropped(parameter)) {
                    dropped_.insert(parameter.name);
                } else if (local) {
                    local->parameters.add(parameter);
                }
            }
        }
    }

    void mention(Expr expr) {
        if (expr && expr->hasVariables) {
            unsearched_.push_back(expr);
        }
    }

    bool isMentioned(Name name) {
        for (const Loop* loop : std::exchange(unsearchedLoops_, {})) {
            std::ranges::for_each(loop->parameters, [this](const Parameter& p) { mentioned_.add(p.name); });
        }
        std::ranges::for_each(std::exchange(unsearched_, {}), [this](Expr expr) { mentioned_.add(expr); });
        return mentioned_.contains(name);
    }

    const Type* translate(const Type* global) {
        // A run of messages is walked in a loop, and projected from its end.
        std::vector<const Type*> run;
        for (; global->as<Type::Message>() && !projected_.contains(global);
             global = global->as<Type::Message>()->next) {
            run.push_back(global);
        }
        if (!projected_.contains(global)) {
            const Type* head = withHearsay(global, translateHead(global));
            projected_.emplace(global, head);
        }
        const Type* local = projected_.at(global);
        for (auto type = run.rbegin(); type != run.rend(); ++type) {
            local = withHearsay(*type, prefixed(*type, local));
            projected_.emplace(*type, local);
        }
        return local;
    }

    Route localRoute(const Route& route) const {
        return route.from == role_ ? Route{Route::Out, role_, route.legs} : receiving(route);
    }

    Route receiving(const Route& route) const {
        return {Route::In, route.from, {*std::ranges::find(route.legs, role_, &Leg::to)}};
    }

    /// The part of a constraint that this role can make sense of.
    Expr knowable(Expr constraint) {
        std::vector<Expr> kept = conjunctsOf(constraint);
        const auto removed = std::erase_if(kept, [this](Expr conjunct) {
            return !dropped_.empty() && std::ranges::any_of(variablesOf(conjunct), [this](Name name) {
                return dropped_.contains(name);
            });
        });
        return removed == 0 ? constraint : unlessTrue(arena_.all(kept));
    }

    const Type* withHearsay(const Type* global, const Type* local) {
        const auto heard = hearsay_.find(global);
        const Expr fact = heard == hearsay_.end() ? nullptr : knowable(heard->second);
        mention(fact);
        return fact ? makeType(arena_, Type::Heard{fact, local}, global->position) : local;
    }

    const Type* prefixed(const Type* global, const Type* next) {
        const Type::Message& message = *global->as<Type::Message>();
        if (message.route.involves(role_)) {
            const Expr constraint = knowable(message.constraint);
            mention(constraint);
            // A role that sends to itself then receives what it has sent.
            if (message.route.from == role_ && message.route.reaches(role_)) {
                next = makeType(
                    arena_,
                    Type::Message{receiving(message.route), message.sort, message.names, constraint, next},
                    global->position);
            }
            return makeType(
                arena_,
                Type::Message{localRoute(message.route), message.sort, message.names, constraint, next},
                global->position);
        }
        for (const Parameter& variable : message.bindings()) {
            if (isMentioned(variable.name)) {
                next = makeType(arena_, Type::Secret{variable, next}, global->position);
            }
        }
        return next;
    }

    const Type* translateJump(const Type::Jump& jump, Position position) {
        const Loop* local = loops_.at(jump.loop);
        if (!local) {
            return end_;
        }
        Update update{{}, jump.update.reset};
        for (const Assignment& assignment : jump.update.assignments) {
            if (local->parameters.find(assignment.name)) {
                update.assignments.push_back(assignment);
                mention(assignment.value);
            }
        }
        return makeType(arena_, Type::Jump{local, std::move(update)}, position);
    }

    const Type* translateHead(const Type* global) {
        if (const auto* jump = global->as<Type::Jump>()) {
            return translateJump(*jump, global->position);
        }
        if (!global->branches()) {
            return end_;
        }
        std::vector<Branch> branches = *global->branches();
        for (Branch& branch : branches) {
            branch.next = translate(branch.next);
        }
        if (!takesPart(global)) {
            const Type* merged = branches.front().next;
            for (const Branch& branch : branches) {
                merged = merger_.merge(merged, branch.next, global);
            }
            return merged;
        }
        std::ranges::for_each(branches, [this](const Branch& branch) { mention(branch.guard); });
        if (const Route* route = global->route()) {
            return makeType(arena_, Type::Choice{localRoute(*route), std::move(branches)}, global->position);
        }
        return makeType(arena_, Type::Sum{std::move(branches)}, global->position);
    }

    Arena& arena_;
    RoleId role_;
    Hearsay hearsay_;
    Merger merger_;
    const Type* end_ = makeType(arena_, Type::End());
    FlatMap<const Type*, const Type*> projected_;
    /// Null for a loop in which the role takes no part.
    std::unordered_map<const Loop*, Loop*> loops_;
    NameSet dropped_;
    /// What the local types made so far read. Continuations come first, so it covers them.
    Mentions mentioned_;
    /// The rest of that. A role that is told everything never asks.
    std::vector<Expr> unsearched_;
    std::vector<const Loop*> unsearchedLoops_;
};

Projections::Projections(Arena& arena, Knowledge knowledge) : arena_(arena), knowledge_(knowledge) {}
Projections::~Projections() = default;

Result<const Type*> Projections::project(const Type* global, RoleId role) {
    stopIfInterrupted();
    // Held apart while it works: merging may ask for the projection of a payload, and after a
    // failure it holds unfinished types.
    const std::pair key(knowledge_ == WithHearsay ? global : nullptr, role);
    auto projector = std::exchange(projectors_[key], nullptr);
    if (!projector) {
        projector = std::make_unique<Projector>(
            arena_, *this, role, key.first ? hearsayOf(global, role, arena_, solver_) : Hearsay());
    }
    auto local = projector->project(global);
    if (local) {
        projectors_[key] = std::move(projector);
    }
    return local;
}

Result<const Type*> Projections::localOf(const Sort& endpoint) {
    return endpoint.global ? project(endpoint.type, endpoint.role) : endpoint.type;
}

} // namespace plenum
