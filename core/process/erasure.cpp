#include "core/process/erasure.hpp"

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"
#include "core/process/conductor_process.hpp"
#include "core/process/erased_types.hpp"
#include "core/process/erasure_size.hpp"

#include <algorithm>

namespace plenum {
namespace {

int highestChannelIn(const Process* main) {
    std::vector<Sort> sorts;
    for (const Process* process : subprocesses(main)) {
        std::ranges::copy(sortsWrittenIn(*process), std::back_inserter(sorts));
    }
    int highest = 0;
    std::unordered_set<const void*> seen;
    while (!sorts.empty()) {
        const Sort sort = sorts.back();
        sorts.pop_back();
        sorts.insert(sorts.end(), sort.parts.begin(), sort.parts.end());
        if (!sort.type || !seen.insert(sort.type).second) {
            continue;
        }
        for (const Type* type :
             reachable(sort.type, [&](const Loop* loop) { return seen.insert(loop).second; })) {
            for (const Channel channel : type->route() ? type->route()->channels() : std::vector<Channel>()) {
                highest = std::max(highest, channel.number);
            }
            if (const auto* message = type->as<Type::Message>(); message && !message->sort.isSimple()) {
                sorts.push_back(message->sort);
            }
        }
    }
    return highest;
}

class ProcessErasure {
public:
    explicit ProcessErasure(const TypedProgram& typed)
        : typed_(typed), arena_(*typed.program().arena),
          types_(typed, highestChannelIn(typed.program().main)), projections_(arena_) {}

    Result<const Process*> run() {
        const Process* erased = erase(typed_.program().main);
        return refusal_ ? Result<const Process*>(*refusal_) : erased;
    }

    bool isExhausted() const { return types_.isExhausted() || reports_ > TypeErasure::budget; }

private:
    const Process* erase(const Process* process) {
        const Process* first = nullptr;
        for (const Process** next = &first; next;) {
            const Process* const original = process;
            Process* copy = makeProcess(arena_, original->node, original->position);
            *next = copy;
            auto* conditional = std::get_if<Process::Conditional>(&copy->node);
            next = conditional ? &conditional->otherwise : continuationOf(copy->node);
            process = next ? *next : nullptr;
            next = translate(*copy, original, next);
        }
        return first;
    }

    /// Turns the copy of a process's head into its erasure, and returns where its continuation goes.
    const Process** translate(Process& copy, const Process* original, const Process** next) {
        if (const auto* sync = original->as<Process::Sync>()) {
            copy = *reportFrom(0, *sync, typed_.usageAt(original), eraseArms(*sync), {});
        } else if (original->as<Process::Link>()) {
            return addConductor(copy, typed_.usageAt(original));
        } else if (auto* select = std::get_if<Process::Select>(&copy.node)) {
            Process* told = makeProcess(
                arena_,
                Process::Select{select->session, types_.out(typed_.usageAt(original).role), select->label});
            select->next = told;
            return continuationOf(told->node);
        } else {
            translateParts(copy.node);
        }
        return next;
    }

    void translateParts(Process::Node& node) {
        const auto eraseAll = [this](auto& parts) {
            std::ranges::transform(parts, parts.begin(), [this](const Process* part) { return erase(part); });
        };
        match(
            node, [&](Process::Parallel& parallel) { eraseAll(parallel.parts); },
            [&](Process::Pick& pick) { eraseAll(pick.parts); },
            [&](Process::Conditional& conditional) { conditional.then = erase(conditional.then); },
            [&](Process::Offer& offer) {
                std::ranges::for_each(offer.arms, [&](Arm& arm) { arm.body = erase(arm.body); });
            },
            [&](Process::Restrict& restrict) { restrict.channel.sort = types_.erase(restrict.channel.sort); },
            [&](Process::Bind& bind) { bind.variable.sort = types_.erase(bind.variable.sort); },
            [](Process::Show& show) { ++show.roles; },
            [&](Process::Define& define) { eraseDefinitions(define); },
            [&](Process::Call& call) { call.definition = definitions_.at(call.definition); }, [](auto&) {});
    }

    void eraseDefinitions(Process::Define& define) {
        for (const Definition*& definition : define.definitions) {
            Definition* copy = definitions_[definition] = arena_.make(*definition);
            copy->group = definitions_.at(definition->group);
            std::ranges::for_each(copy->parameters, [this](Parameter& parameter) {
                parameter.sort = types_.erase(parameter.sort);
            });
        }
        for (const Definition*& definition : define.definitions) {
            const Process* body = erase(definition->body);
            definitions_.at(definition)->body = body;
            definition = definitions_.at(definition);
        }
    }

    const Process** addConductor(Process& copy, const Usage& usage) {
        auto& link = std::get<Process::Link>(copy.node);
        const Sort channel =
            types_.erase({.kind = Sort::Shared, .type = usage.protocol->global, .roles = link.roles});
        if (++link.roles > RoleSet::capacity) {
            refusal_ = Problem{"limit-roles", phrase("This session has no room for a conductor."),
                               phrase("Use fewer roles."), copy.position};
        }
        if (link.role.number != 1 || refusal_ || isExhausted()) {
            return &link.next;
        }
        const auto local = projections_.project(channel.type, {link.roles});
        if (!local) {
            refusal_ = local.problem().at(copy.position);
            return &link.next;
        }
        Process* own = makeProcess(arena_, link);
        copy.node = Process::Parallel{{conductorProcess(arena_, *local, link.channel, link.roles), own}};
        return continuationOf(own->node);
    }

    std::vector<Arm> eraseArms(const Process::Sync& sync) {
        std::vector<Arm> arms;
        for (const Arm& arm : sync.arms) {
            if (arm.constraint) {
                refusal_ =
                    Problem{"erase-inputs",
                            phrase("The inputs of %1 have a limit, which only a person at a form can meet.",
                                   arm.label),
                            phrase("Erase a program whose inputs have no limits, ranges or required texts."),
                            arm.position};
            }
            arms.push_back({arm.label, arm.guard, withDefaults(arm, erase(arm.body))});
        }
        return arms;
    }

    /// Defaults are computed before any input is bound, so several go through one tuple.
    const Process* withDefaults(const Arm& arm, const Process* body) {
        std::vector<Expr> values;
        std::vector<Sort> sorts;
        for (const auto& [parameter, initial] : arm.inputs) {
            values.push_back(initial ? initial : arena_.constant(blankValue(parameter.sort)));
            sorts.push_back(parameter.sort);
        }
        const bool entangled = values.size() > 1 && std::ranges::any_of(values, &ExprNode::hasVariables);
        const Name whole = entangled ? arena_.unusedName("defaults") : Name();
        for (std::size_t i = values.size(); i-- > 0;) {
            body = makeProcess(
                arena_, Process::Bind{arm.inputs[i].parameter,
                                      entangled ? arena_.part(arena_.variable(whole), i) : values[i], body});
        }
        return entangled
                   ? makeProcess(arena_, Process::Bind{{whole, packed(sorts)}, arena_.packed(values), body})
                   : body;
    }

    /// Tests the guards of the arms from `index` on, then reports the accepted ones and awaits the label.
    const Process* reportFrom(std::size_t index, const Process::Sync& sync, const Usage& usage,
                              const std::vector<Arm>& arms, std::vector<Label> reported) {
        const auto branchOf = [&](const Arm& arm) -> const Branch& {
            return *findBranch(usage.sum->branches, arm.label);
        };
        const auto isOffered = [&](const Arm& arm) {
            return !isReported(branchOf(arm), usage.role) || std::ranges::count(reported, arm.label) > 0;
        };
        for (; index < arms.size() && !isExhausted(); ++index) {
            const Arm& arm = arms[index];
            if (!isReported(branchOf(arm), usage.role)) {
                continue;
            }
            // Some mandatory guard always holds, so the last one needs no test if none did before it.
            const auto otherMandatory = [&](const Arm& other) {
                return isMandatory(other.label) && (&other > &arm || (&other < &arm && isOffered(other)));
            };
            const bool certain =
                !arm.guard || (isMandatory(arm.label) && std::ranges::none_of(arms, otherMandatory));
            const Process* otherwise = certain ? nullptr : reportFrom(index + 1, sync, usage, arms, reported);
            reported.push_back(arm.label);
            if (otherwise) {
                return makeProcess(
                    arena_, Process::Conditional{
                                arm.guard, reportFrom(index + 1, sync, usage, arms, reported), otherwise});
            }
        }
        Process::Offer offer{sync.session, types_.in(usage.role), {}};
        for (const Arm& arm : arms) {
            if (isOffered(arm)) {
                offer.arms.push_back({arm.label, nullptr, arm.body});
            }
        }
        reports_ += arms.size();
        return makeProcess(arena_, Process::Select{sync.session, types_.out(usage.role),
                                                   types_.report(*usage.sum, reported),
                                                   makeProcess(arena_, std::move(offer))});
    }

    const TypedProgram& typed_;
    Arena& arena_;
    TypeErasure types_;
    Projections projections_;
    std::unordered_map<const Definition*, Definition*> definitions_;
    std::size_t reports_ = 0;
    Refusal refusal_;
};

} // namespace

Result<const Process*> erase(const TypedProgram& typed, std::size_t mostBytes) {
    const long double bytes = estimateErasedBytes(typed);
    if (bytes > static_cast<long double>(mostBytes)) {
        return tooLargeToErase(bytes, mostBytes);
    }
    ProcessErasure erasure(typed);
    auto erased = erasure.run();
    return erasure.isExhausted() ? tooLargeToErase(0, mostBytes) : erased;
}

} // namespace plenum
