#include "core/base/text.hpp"
#include "core/process/derivation.hpp"

#include <algorithm>

namespace plenum {
namespace {

Phrase channelsText(const std::vector<Channel>& channels) {
    return channels.empty() ? phrase("no channel") : phrase("channel %1", join(channels, ","));
}

template <class Item>
FlatMap<Label, const Item*> byLabel(const std::vector<Item>& items) {
    FlatMap<Label, const Item*> index;
    for (const Item& item : items) {
        index.emplace(item.label, &item);
    }
    return index;
}

std::string shortText(Expr condition) {
    return cat('`', condition ? exprText(condition, 3) : "true", '`');
}

} // namespace

Phrase TypeChecker::Derivation::who(const Session& session) const {
    const auto& names = checker_.roleNames_;
    return std::cmp_equal(names.size(), session.roles) ? verbatim(names[session.role.index()])
                                                       : phrase("role %1", session.role);
}

Result<TypeChecker::Derivation::Session*> TypeChecker::Derivation::sessionCalled(Name name,
                                                                                 Context& context) {
    if (Session* session = context.find(name)) {
        return session;
    }
    const Sort* sort = scope_.find(name);
    if (sort && sort->kind == Sort::Endpoint) {
        return Problem{
            "session-gone", phrase("The session `%1` is not this process's to use.", name),
            phrase("A session is used by one process at a time, and a definition needs it as a parameter.")};
    }
    return Problem{"unknown-session", phrase("No session here is called `%1`.", name),
                   phrase("Check the spelling, or join one with `link`.")};
}

Refusal TypeChecker::Derivation::checkPlace(const Session& session, int roles, RoleId role) const {
    if (roles == session.roles && (!role || role == session.role)) {
        return std::nullopt;
    }
    return Problem{"wrong-role",
                   phrase("In the session `%1` this process is role %2 of %3, not %4 of %5.", session.name,
                          session.role, session.roles, role ? role : session.role, roles),
                   phrase("Use the numbers of its `link`.")};
}

template <class T>
Result<const T*> TypeChecker::Derivation::expect(Session& session, Route::Side side,
                                                 const std::vector<Channel>& channels, Template attempt) {
    const Type& head = session.at.unfold(prover_);
    const Route* route = head.route();
    if (head.as<T>() && (!route || (route->side == side && route->channels() == channels))) {
        return head.as<T>();
    }
    return Problem{"wrong-action", phrase(attempt, who(session), describeHead(&head), channelsText(channels)),
                   phrase("Follow the type of the session `%1`.", session.name)};
}

Refusal TypeChecker::Derivation::checkRoleCount(const Process::Link& link, const Sort& channel) {
    auto& counts = typed_.roleCounts_;
    if (channel.roles == 0 && !counts.contains(channel.type)) {
        // A role may take part in sums alone, and then the type does not name it.
        const Outline& outline = checker_.outlineOf(channel.type);
        const int named = outline.highestRole;
        const bool open = named == 0 || outline.hasSum;
        counts[channel.type] = open ? std::max(named, link.roles) : named;
    }
    if (const int roles = typed_.rolesOn(channel); link.roles != roles) {
        return Problem{
            "wrong-role",
            phrase("Sessions of the type of `%1` have %2 roles, not %3.", link.channel, roles, link.roles),
            phrase("Write `link(%1,...)`, or declare the channel with `of %2`.", roles, link.roles)};
    }
    if (link.role.number > link.roles) {
        return Problem{"wrong-role", phrase("There is no role %1 in a session of %2.", link.role, link.roles),
                       phrase("Roles are numbered from 1 to %1.", link.roles)};
    }
    return std::nullopt;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Link& link, Context& context) {
    const auto channel = scope_.sortOf(arena_.variable(link.channel));
    if (!channel) {
        return channel.problem();
    }
    if (channel->kind != Sort::Shared) {
        return Problem{"wrong-sort",
                       phrase("`%1` is %2, not a shared channel.", link.channel, describeSort(*channel)),
                       phrase("Make one with `(nu a:G)`.")};
    }
    if (auto refusal = checkRoleCount(link, *channel)) {
        return *refusal;
    }
    const auto protocol = checker_.protocolOf(channel->type, link.roles);
    if (!protocol) {
        return protocol.problem();
    }
    typed_.usages_[current_] = {link.role, *protocol};
    if (std::ranges::find(typed_.protocols_, *protocol) == typed_.protocols_.end()) {
        typed_.protocols_.push_back(*protocol);
    }
    const auto local = projections_.project(channel->type, link.role);
    const auto refusal =
        local ? bindSession({link.session, link.role, link.roles, {*local, Substitution(arena_)}}, context)
              : local.problem();
    return refusal ? Next(*refusal) : link.next;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Send& send, Context& context) {
    const auto session = sessionCalled(send.session, context);
    const auto found = session
                           ? expect<Type::Message>(**session, Route::Out, send.channels,
                                                   Template("Here %1 must %2, but the process sends on %3."))
                           : session.problem();
    if (!found) {
        return found.problem();
    }
    const Type::Message& message = **found;
    const bool delegates = message.sort.kind == Sort::Endpoint;
    if (auto refusal = delegates ? std::nullopt : checkValue(send.value, message.sort)) {
        return *refusal;
    }
    const Expr constraint = (*session)->at.pass(message, context.values(send.value));
    if (const Proof proof = prover_.prove(constraint); !proof) {
        return Problem{"unproved-constraint",
                       phrase("What %1 sends here must satisfy %2. %3", who(**session),
                              shortText(message.constraint), proof.reason()),
                       phrase("Send another value, or test this one with `if` first.")};
    }
    if (!delegates) {
        return send.next;
    }
    if (send.value == arena_.variable(send.session)) {
        return Problem{"session-gone", phrase("A session cannot be sent through itself."),
                       phrase("Delegate it on another session.")};
    }
    const auto wanted = projections_.localOf(message.sort);
    const auto refusal = wanted ? handOver(send.value, message.sort, {*wanted, Substitution(arena_)}, context)
                                : wanted.problem();
    return refusal ? Next(*refusal) : send.next;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Receive& receive,
                                                            Context& context) {
    const auto session = sessionCalled(receive.session, context);
    const auto found =
        session ? expect<Type::Message>(**session, Route::In, {receive.channel},
                                        Template("Here %1 must %2, but the process receives on %3."))
                : session.problem();
    if (!found) {
        return found.problem();
    }
    const Type::Message& message = **found;
    const auto sorts = unpacked(message.sort, receive.names.size());
    if (!sorts) {
        return Problem{
            "wrong-sort",
            phrase("This message is %1, not %2 values.", describeSort(message.sort), receive.names.size()),
            phrase("Give one name, or one for each part.")};
    }
    std::vector<Expr> symbols;
    for (const Name name : receive.names) {
        symbols.push_back(symbolFor({name, (*sorts)[symbols.size()]}));
    }
    prover_.assume((*session)->at.pass(message, arena_.packed(symbols)));
    if (message.sort.kind == Sort::Endpoint) {
        const Sort& sort = message.sort;
        const auto local = projections_.localOf(sort);
        const auto refusal =
            local ? bindSession({receive.names[0], sort.role, sort.roles, {*local, Substitution(arena_)}},
                                context)
                  : local.problem();
        return refusal ? Next(*refusal) : receive.next;
    }
    for (std::size_t i = 0; i < symbols.size(); ++i) {
        if (auto refusal = bind({receive.names[i], (*sorts)[i]}, context, symbols[i])) {
            return *refusal;
        }
    }
    return receive.next;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Select& select, Context& context) {
    const auto session = sessionCalled(select.session, context);
    const auto choice =
        session ? expect<Type::Choice>(**session, Route::Out, {select.channel},
                                       Template("Here %1 must %2, but the process selects on %3."))
                : session.problem();
    if (!choice) {
        return choice.problem();
    }
    Cursor& at = (*session)->at;
    const Branch* branch = findBranch((*choice)->branches, select.label);
    if (!branch) {
        return Problem{
            "unknown-label",
            phrase("Here %1 must %2, not %3.", who(**session), describeHead(at.type), select.label),
            phrase("Select one of those.")};
    }
    if (const Proof proof = prover_.prove(at.state(branch->guard)); !proof) {
        return Problem{"unproved-guard",
                       phrase("Here %1 may select %2 only if %3. %4", who(**session), select.label,
                              shortText(branch->guard), proof.reason()),
                       phrase("Test the guard with `if` first.")};
    }
    typed_.usages_[current_] = {(*session)->role};
    at.type = branch->next;
    return select.next;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Offer& offer, Context& context) {
    const auto found = sessionCalled(offer.session, context);
    const auto choice = found
                            ? expect<Type::Choice>(**found, Route::In, {offer.channel},
                                                   Template("Here %1 must %2, but the process offers on %3."))
                            : found.problem();
    if (!choice) {
        return choice.problem();
    }
    Session& session = **found;
    const auto arms = byLabel(offer.arms);
    for (const Branch& branch : (*choice)->branches) {
        const Expr guard = session.at.state(branch.guard);
        if (const auto* arm = arms.find(branch.label)) {
            session.at.type = branch.next;
            derive((*arm)->body, context, guard);
        } else if (!guard || !prover_.prove(arena_.negation(guard))) {
            report({"missing-label", phrase("Here %1 must offer %2 too.", who(session), branch.label),
                    phrase("Add an arm for it.")},
                   current_->position);
        }
    }
    const auto branches = byLabel((*choice)->branches);
    for (const Arm& arm : offer.arms) {
        if (!branches.contains(arm.label)) {
            report({"unknown-label", phrase("Nobody can select %1 here.", arm.label),
                    phrase("Remove the arm, or add the label to the type.")},
                   arm.position);
        }
    }
    return nullptr;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Sync& sync, Context& context) {
    const auto session = sessionCalled(sync.session, context);
    const auto sum = session ? expect<Type::Sum>(**session, Route::Global, {},
                                                 Template("Here %1 must %2, but the process syncs."))
                             : session.problem();
    if (!sum) {
        return sum.problem();
    }
    if (auto refusal = checkPlace(**session, sync.roles, sync.role)) {
        return *refusal;
    }
    typed_.usages_[current_] = {(*session)->role, nullptr, *sum};
    std::vector<Expr> guards;
    for (const Arm& arm : sync.arms) {
        if (auto refusal = scope_.checkCondition(arm.guard)) {
            return refusal->at(arm.position);
        }
        guards.push_back(context.values(arm.guard));
    }
    checkCoverage(sync, **session, guards);
    const auto branches = byLabel((*sum)->branches);
    for (std::size_t i = 0; i < guards.size(); ++i) {
        const Arm& arm = sync.arms[i];
        const auto* branch = branches.find(arm.label);
        const Marks before = mark();
        const Refusal refusal = !branch ? Problem{"unknown-label",
                                                  phrase("Here %1 must %2, not %3.", who(**session),
                                                         describeHead((*session)->at.type), arm.label),
                                                  phrase("Remove the arm, or add the label to the type.")}
                                        : deriveArm(arm, **branch, guards[i], sync.session, context);
        rewind(before);
        if (refusal) {
            report(*refusal, arm.position);
        }
    }
    return nullptr;
}

void TypeChecker::Derivation::checkCoverage(const Process::Sync& sync, const Session& session,
                                            const std::vector<Expr>& guards) {
    const auto arms = byLabel(sync.arms);
    std::vector<Expr> mandatory;
    for (const Branch& branch : *session.at.type->branches()) {
        const Expr due = session.at.state(branch.guard);
        const auto* arm = arms.find(branch.label);
        const Expr offered =
            arm ? guards[static_cast<std::size_t>(*arm - sync.arms.data())] : arena_.truth(false);
        const Position position = arm ? (*arm)->position : current_->position;
        if (const Proof proof = prover_.implies(offered, due); !proof) {
            report({"unproved-guard",
                    phrase("Here %1 may accept %2 only if %3. %4", who(session), branch.label,
                           shortText(branch.guard), proof.reason()),
                    phrase("Give the arm that guard.")},
                   position);
        }
        if (!isMandatory(branch.label)) {
            continue;
        }
        mandatory.push_back(due);
        if (const Proof proof = prover_.implies(due, offered); !proof) {
            std::string name = who(session).english();
            name[0] = toUpper(name[0]);
            const Phrase subject = std::cmp_equal(checker_.roleNames_.size(), session.roles)
                                       ? verbatim(name)
                                       : phrase("Role %1", session.role);
            report({"missing-label",
                    joined({phrase("%1 must accept %2 here.", subject, branch.label),
                            due || arm ? proof.reason() : Phrase()}),
                    arm ? phrase("Give the arm the guard that the type has.")
                        : phrase("It is mandatory: add an arm for it.")},
                   position);
        }
    }
    if (const Proof proof = prover_.prove(arena_.any(mandatory)); !proof) {
        report({"no-mandatory-label",
                phrase("Some mandatory label must always be possible here. %1", proof.reason()),
                phrase("Widen a guard in the type, or add a mandatory label for the remaining cases.")},
               current_->position);
    }
}

Refusal TypeChecker::Derivation::deriveArm(const Arm& arm, const Branch& branch, Expr guard, Name session,
                                           Context context) {
    Session& own = *context.find(session);
    if (branch.say && !branch.say->contains(own.role) && !arm.automatic) {
        return Problem{"no-say", phrase("Nobody waits for %1 to accept %2.", who(own), arm.label),
                       phrase("Mark the arm `auto`, and give it no inputs.")};
    }
    own.at.type = branch.next;
    prover_.assume(guard);
    for (const auto& [parameter, initial] : arm.inputs) {
        if (auto refusal = initial ? checkValue(initial, parameter.sort) : std::nullopt) {
            return refusal;
        }
    }
    for (const Input& input : arm.inputs) {
        if (auto refusal = bind(input.parameter, context, symbolFor(input.parameter))) {
            return refusal;
        }
    }
    if (auto refusal = scope_.checkCondition(arm.constraint)) {
        return refusal;
    }
    prover_.assume(context.values(arm.constraint));
    derive(arm.body, std::move(context));
    return std::nullopt;
}

TypeChecker::Derivation::Next TypeChecker::Derivation::rule(const Process::Show& show, Context& context) {
    const auto session = sessionCalled(show.session, context);
    if (!session) {
        return session.problem();
    }
    if (auto refusal = checkPlace(**session, show.roles, show.role)) {
        return *refusal;
    }
    if (auto refusal = checkValue(show.caption, {Sort::String})) {
        return *refusal;
    }
    const auto sort = scope_.sortOf(show.value);
    if (sort && !sort->isSimple()) {
        return Problem{"wrong-sort", phrase("A form cannot show %1.", describeSort(*sort)),
                       phrase("Show plain data.")};
    }
    return sort ? Next(show.next) : sort.problem();
}

} // namespace plenum
