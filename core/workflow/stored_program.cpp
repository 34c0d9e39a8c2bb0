#include "core/workflow/stored_program.hpp"

#include "core/matrix/role_program.hpp"
#include "core/syntax/reader.hpp"

#include <algorithm>

namespace plenum {
namespace {

Problem notItsProgram() {
    return {"wrong-program", phrase("The program is not that of this matrix.")};
}

Refusal checkRoles(Workflow& workflow, const Process* roles) {
    const Matrix& matrix = *workflow.matrix;
    const auto* parallel = roles->as<Process::Parallel>();
    TypeChecker checker(matrix.arena, matrix.roles);
    for (const Process* role : parallel ? parallel->parts : std::vector{roles}) {
        const auto* link = role->as<Process::Link>();
        if (!link || link->role != RoleId::at(workflow.programs.size())) {
            return notItsProgram();
        }
        const Typing typing = checker.check(caseProgram(*matrix.arena, workflow.encoding.global, {role}));
        if (!typing.typed) {
            return typing.problems[0];
        }
        workflow.protocol = typing.typed->usageAt(role).protocol;
        workflow.programs.push_back(typing.typed);
    }
    return workflow.programs.size() == matrix.roles.size() ? Refusal() : notItsProgram();
}

/// Null unless `by` speaks first in the branch, and it ends by setting a flag.
Expr doneFlagOf(const Branch& branch, RoleId by, Arena& arena) {
    const auto* jump = region(branch.next).back()->as<Type::Jump>();
    const Route* first = branch.next->route();
    const bool fits = first && first->from == by && jump && !jump->update.assignments.empty() &&
                      jump->update.assignments[0].value == arena.truth(true);
    return fits ? arena.variable(jump->update.assignments[0].name) : nullptr;
}

std::vector<Expr> skippedBy(const Matrix& matrix, const std::vector<Expr>& done,
                            const std::vector<Expr>& guards) {
    Arena& arena = *matrix.arena;
    std::vector<Expr> skipped(done.size(), arena.truth(false));
    std::vector<Expr> settled(done.size());
    for (const ActionId id : matrix.order) {
        std::vector<Expr> before;
        for (const ActionId prerequisite : matrix[id].prerequisites()) {
            before.push_back(settled[prerequisite.index]);
        }
        const Expr ready = arena.all(before);
        if (matrix[id].condition) {
            skipped[id.index] =
                arena.all({arena.negation(done[id.index]), arena.negation(guards[id.index]), ready});
        }
        settled[id.index] = arena.any({arena.all({done[id.index], ready}), skipped[id.index]});
    }
    return skipped;
}

Refusal findChoicesAndState(Workflow& workflow) {
    const Matrix& matrix = *workflow.matrix;
    const auto* start = workflow.protocol->global->as<Type::Jump>();
    const auto* sum = start ? start->loop->body->as<Type::Sum>() : nullptr;
    if (!sum) {
        return notItsProgram();
    }
    std::vector<Choice> choices;
    std::vector<Expr>& done = workflow.encoding.done;
    std::vector<Expr> guards(matrix.actions.size());
    done.resize(matrix.actions.size());
    for (const ActionId id : matrix.actionIds()) {
        for (const RoleId role : matrix[id].performers.members()) {
            if (choices.size() == sum->branches.size()) {
                return notItsProgram();
            }
            const Branch& branch = sum->branches[choices.size()];
            done[id.index] = doneFlagOf(branch, role, *matrix.arena);
            guards[id.index] = branch.guard;
            choices.push_back({id, role, branch.label});
        }
    }
    if (choices.size() + 1 != sum->branches.size() || std::ranges::count(done, nullptr) > 0) {
        return notItsProgram();
    }
    workflow.encoding.skipped = skippedBy(matrix, done, guards);
    workflow.vocabulary = std::make_shared<const Vocabulary>(matrix, std::move(choices));
    return std::nullopt;
}

Refusal checkNames(const Type* stored, const Type* encoded) {
    const auto outlineOf = [](const Type* global) {
        std::vector<Parameter> outline;
        for (const Type* node : reachable(global)) {
            if (const auto* message = node->as<Type::Message>()) {
                std::ranges::copy(message->bindings(), std::back_inserter(outline));
            } else if (const auto* branches = node->branches()) {
                std::ranges::transform(*branches, std::back_inserter(outline),
                                       [](const Branch& each) { return Parameter{each.label, {}}; });
            }
        }
        if (const auto* start = global->as<Type::Jump>()) {
            std::ranges::copy(start->loop->parameters, std::back_inserter(outline));
        }
        return outline;
    };
    return outlineOf(stored) == outlineOf(encoded) ? Refusal() : notItsProgram();
}

} // namespace

Result<Workflow> revive(const std::shared_ptr<const Matrix>& matrix, std::string_view program) {
    Workflow workflow{matrix, nullptr};
    // First, while its names are still unused.
    if (matrix->version.isSecond()) {
        workflow.vocabulary = std::make_shared<const Vocabulary>(*matrix);
        workflow.encoding = encodeCare(*matrix, *workflow.vocabulary);
    }
    const auto [main, problems] = readProgram(program, *matrix->arena);
    const auto* channel = main ? main->as<Process::Restrict>() : nullptr;
    if (!channel || channel->channel.sort.kind != Sort::Shared) {
        return main ? notItsProgram() : problems.back();
    }
    const Type* encoded = std::exchange(workflow.encoding.global, channel->channel.sort.type);
    auto refusal = checkRoles(workflow, channel->next);
    refusal = refusal   ? refusal
              : encoded ? checkNames(workflow.encoding.global, encoded)
                        : findChoicesAndState(workflow);
    return refusal ? Result<Workflow>(*refusal) : std::move(workflow);
}

} // namespace plenum
