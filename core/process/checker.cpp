#include "core/base/interruption.hpp"
#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"
#include "core/process/derivation.hpp"

#include <algorithm>

namespace plenum {

Typing TypeChecker::check(const Process* main) {
    stopIfInterrupted();
    Typing plain = Derivation(*this, projections_, main).run();
    if (plain.typed) {
        return plain;
    }
    Typing relying = Derivation(*this, withHearsay_, main).run();
    return relying.problems.size() <= plain.problems.size() ? std::move(relying) : std::move(plain);
}

Result<const Protocol*> TypeChecker::protocolOf(const Type* global, int roles) {
    if (const auto known = protocols_.find({global, roles}); known != protocols_.end()) {
        return known->second;
    }
    auto protocol = makeProtocol(global, roles, projections_);
    const auto kept =
        protocol ? Result<const Protocol*>(arena_->make(std::move(*protocol))) : protocol.problem();
    return protocols_.emplace(std::pair(global, roles), kept).first->second;
}

const TypeChecker::Outline& TypeChecker::outlineOf(const Type* global) {
    Outline& outline = outlines_[global];
    if (outline.parts.empty()) {
        outline.parts = reachable(global);
        outline.highestRole = highestRole(global);
        outline.hasSum = std::ranges::any_of(outline.parts, &Type::as<Type::Sum>);
    }
    return outline;
}

TypeChecker::Derivation::Derivation(TypeChecker& checker, Projections& projections, const Process* main)
    : checker_(checker), projections_(projections), arena_(*checker.arena_), typed_({checker.arena_, main}) {}

int TypedProgram::rolesOn(const Sort& channel) const {
    const auto linked = roleCounts_.find(channel.type);
    return channel.roles > 0             ? channel.roles
           : linked != roleCounts_.end() ? linked->second
                                         : std::max(1, highestRole(channel.type));
}

void TypeChecker::Derivation::spreadRoleCounts() {
    auto& counts = typed_.roleCounts_;
    for (std::size_t known = 0; known != counts.size();) {
        known = counts.size();
        for (const auto& [first, second] : equality_.matchedChannels()) {
            if (!counts.contains(first) && !counts.contains(second)) {
                continue;
            }
            const int roles = counts.at(counts.contains(first) ? first : second);
            counts.emplace(first, roles);
            if (const int other = counts.emplace(second, roles).first->second; other != roles) {
                report(
                    {"wrong-role",
                     phrase("A channel of this type is linked for %1 roles in one place and %2 in another.",
                            roles, other),
                     phrase("Use one number of roles for it.")},
                    second->position);
            }
        }
    }
}

Typing TypeChecker::Derivation::run() {
    try {
        derive(typed_.program_.main, {{}, Substitution(arena_)});
    } catch (const NumberTooLarge&) {
        report(NumberTooLarge::problem(), current_->position);
    }
    spreadRoleCounts();
    std::unordered_set<const Type*> listed;
    std::ranges::transform(typed_.protocols_, std::inserter(listed, listed.end()), &Protocol::global);
    std::ranges::copy_if(declared_, std::back_inserter(typed_.protocols_),
                         [&](const Protocol* declared) { return listed.insert(declared->global).second; });
    if (!problems_.empty()) {
        return {nullptr, std::move(problems_)};
    }
    return {std::make_shared<const TypedProgram>(std::move(typed_)), {}};
}

TypeChecker::Derivation::Session* TypeChecker::Derivation::Context::find(Name name) {
    const auto found = std::ranges::find(sessions, name, &Session::name);
    return found == sessions.end() ? nullptr : &*found;
}

void TypeChecker::Derivation::derive(const Process* process, Context context, Expr assumption) {
    const Process* const outer = current_;
    const Marks before = mark();
    prover_.assume(assumption);
    while (process) {
        current_ = process;
        for (Session& session : context.sessions) {
            // What is heard in one session may be needed next in another.
            while (session.at.type->as<Type::Heard>()) {
                session.at.step(prover_);
            }
        }
        const Next next = std::visit([&](const auto& node) { return rule(node, context); }, process->node);
        if (!next) {
            report(next.problem(), process->position);
        }
        process = next ? *next : nullptr;
    }
    rewind(before);
    current_ = outer;
}

void TypeChecker::Derivation::rewind(const Marks& marks) {
    scope_.rewind(marks.variables);
    symbols_.rewind(marks.symbols);
    prover_.rewind(marks.facts);
}

void TypeChecker::Derivation::report(const Problem& problem, Position position) {
    constexpr std::size_t mostProblems = 200;
    const Problem placed = problem.where().empty() ? problem.at(position) : problem;
    const auto repeats = [&](const Problem& old) {
        return old.place == placed.place && old.message == placed.message;
    };
    if (problems_.size() < mostProblems && std::ranges::none_of(problems_, repeats)) {
        problems_.push_back(placed);
    }
}

Expr TypeChecker::Derivation::symbolFor(const Parameter& variable) {
    if (symbols_.find(variable.name)) {
        return prover_.unknown(variable.name, variable.sort);
    }
    symbols_.bind(variable.name, Sort());
    prover_.declare(variable.name, variable.sort);
    return arena_.variable(variable.name);
}

Refusal TypeChecker::Derivation::bind(const Parameter& variable, Context& context, Expr value) {
    if (Session* hidden = context.find(variable.name)) {
        if (auto refusal = checkFinished(*hidden)) {
            return refusal;
        }
        std::erase_if(context.sessions,
                      [&](const Session& session) { return session.name == variable.name; });
    }
    scope_.bind(variable.name, variable.sort);
    context.values.set(variable.name, value);
    return std::nullopt;
}

Refusal TypeChecker::Derivation::bindSession(Session session, Context& context) {
    const Sort sort{.kind = Sort::Endpoint, .role = session.role, .roles = session.roles};
    if (auto refusal = bind({session.name, sort}, context, arena_.variable(session.name))) {
        return refusal;
    }
    context.sessions.push_back(std::move(session));
    return std::nullopt;
}

Refusal TypeChecker::Derivation::checkValue(Expr value, const Sort& wanted) {
    const auto sort = scope_.sortOf(value);
    if (!sort) {
        return sort.problem();
    }
    if (sort->kind != Sort::Endpoint && equality_.fits(*sort, wanted)) {
        return std::nullopt;
    }
    if (sort->kind == Sort::Shared && wanted.kind == Sort::Shared) {
        return Problem{"wrong-sort", phrase("`%1` is a shared channel of another type.", exprText(value, 2)),
                       phrase("Use a channel whose global type is the one declared here.")};
    }
    return Problem{"wrong-sort",
                   phrase("`%1` is %2, but %3 is needed here.", exprText(value, 2), describeSort(*sort),
                          describeSort(wanted)),
                   phrase("Change the value or the type.")};
}

Refusal TypeChecker::Derivation::checkWellFormed(const Sort& sort) {
    if (sort.isSimple()) {
        return std::nullopt;
    }
    for (std::vector<Sort> pending{sort}; !pending.empty();) {
        const Sort next = pending.back();
        pending.pop_back();
        pending.insert(pending.end(), next.parts.begin(), next.parts.end());
        // An endpoint's type that enters a loop already checked adds nothing, however large the loop.
        const auto* jump = next.type ? next.type->as<Type::Jump>() : nullptr;
        if (!next.type || (jump && wellFormed_.contains(jump->loop->body)) ||
            wellFormed_.contains(next.type)) {
            continue;
        }
        if (next.global) {
            const int named = checker_.outlineOf(next.type).highestRole;
            if (next.roles > 0 && next.roles < named) {
                return Problem{
                    "wrong-role",
                    phrase("This type names role %1, so it is not for a session of %2.", named, next.roles),
                    phrase("Write `of %1`.", named)};
            }
            const auto protocol = checker_.protocolOf(next.type, std::max({next.roles, named, 1}));
            if (!protocol) {
                return protocol.problem();
            }
            if (next.kind == Sort::Shared && current_->as<Process::Restrict>()) {
                declared_.push_back(*protocol);
            }
        }
        for (const Type* type : next.global ? checker_.outlineOf(next.type).parts : reachable(next.type)) {
            wellFormed_.insert(type);
            if (const auto* message = type->as<Type::Message>(); message && !message->sort.isSimple()) {
                pending.push_back(message->sort);
            }
        }
    }
    return std::nullopt;
}

Refusal TypeChecker::Derivation::checkFinished(Session& session) {
    if (session.at.unfold(prover_).as<Type::End>()) {
        return std::nullopt;
    }
    return Problem{"unfinished-session",
                   phrase("The session `%1` is not finished here: %2 must still %3.", session.name,
                          who(session), describeHead(session.at.type)),
                   phrase("Finish it, or pass it on.")};
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Stop& /*stop*/, Context& context) {
    for (Session& session : context.sessions) {
        if (auto refusal = checkFinished(session)) {
            return *refusal;
        }
    }
    return nullptr;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Parallel& parallel,
                                                            Context& context) {
    std::vector<std::vector<Session>> shares(parallel.parts.size());
    for (Session& session : context.sessions) {
        const auto uses = [&](const Process* part) { return usesSession(part, session.name); };
        const auto user = std::ranges::find_if(parallel.parts, uses);
        if (user == parallel.parts.end()) {
            if (auto refusal = checkFinished(session)) {
                return *refusal;
            }
        } else if (std::any_of(user + 1, parallel.parts.end(), uses)) {
            return Problem{"shared-session",
                           phrase("The session `%1` is used on both sides of a `|`.", session.name),
                           phrase("Let one process hold it, and delegate it if another must go on with it.")};
        } else {
            shares[static_cast<std::size_t>(user - parallel.parts.begin())].push_back(session);
        }
    }
    for (std::size_t i = 0; i < shares.size(); ++i) {
        derive(parallel.parts[i], {std::move(shares[i]), context.values});
    }
    return nullptr;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Pick& pick, Context& context) {
    for (const Process* part : pick.parts) {
        derive(part, context);
    }
    return nullptr;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Restrict& restrict,
                                                            Context& context) {
    if (auto refusal = checkWellFormed(restrict.channel.sort)) {
        return *refusal;
    }
    const auto refusal = bind(restrict.channel, context, symbolFor(restrict.channel));
    return refusal ? Next(*refusal) : restrict.next;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Conditional& conditional,
                                                            Context& context) {
    if (auto refusal = checkValue(conditional.condition, {Sort::Bool})) {
        return *refusal;
    }
    const Expr condition = context.values(conditional.condition);
    derive(conditional.then, context, condition);
    prover_.assume(arena_.negation(condition));
    return conditional.otherwise;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Bind& binding, Context& context) {
    const Sort& sort = binding.variable.sort;
    if (auto refusal = checkWellFormed(sort)) {
        return *refusal;
    }
    if (auto refusal = checkValue(binding.value, sort)) {
        return *refusal;
    }
    const auto refusal = bind(binding.variable, context, context.values(binding.value));
    return refusal ? Next(*refusal) : binding.next;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Define& define, Context& context) {
    for (const Definition* definition : define.definitions) {
        closures_.insert_or_assign(definition, context.values);
    }
    for (const Definition* definition : define.definitions) {
        const Marks before = mark();
        const auto outer =
            std::exchange(enclosing_, {definition, before.variables + definition->state.size()});
        const auto refusal = deriveBody(*definition, context.values);
        enclosing_ = outer;
        rewind(before);
        if (refusal) {
            return refusal->where().empty() ? refusal->at(definition->position) : *refusal;
        }
    }
    return define.next;
}

Refusal TypeChecker::Derivation::deriveBody(const Definition& definition, const Substitution& outer) {
    Context context{{}, outer};
    std::vector<Parameter> parameters(definition.state.begin(), definition.state.end());
    parameters.insert(parameters.end(), definition.parameters.begin(), definition.parameters.end());
    for (const auto& [name, sort] : parameters) {
        if (auto refusal = checkWellFormed(sort)) {
            return refusal;
        }
        if (sort.kind != Sort::Endpoint) {
            if (auto refusal = bind({name, sort}, context, symbolFor({name, sort}))) {
                return refusal;
            }
            continue;
        }
        const auto local = projections_.localOf(sort);
        if (!local) {
            return local.problem();
        }
        if (auto refusal = bindSession({name, sort.role, sort.roles, {*local, context.values}}, context)) {
            return refusal;
        }
    }
    derive(definition.body, std::move(context));
    return std::nullopt;
}

} // namespace plenum
