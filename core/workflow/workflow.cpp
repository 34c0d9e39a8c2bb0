#include "core/workflow/workflow.hpp"

#include "core/matrix/role_program.hpp"
#include "core/syntax/reader.hpp"

#include <algorithm>

namespace plenum {

namespace {

/// Whether the labels and the state that a view looks for are all in the program's protocol.
bool fitsItsMatrix(const Workflow& workflow, const Loop& expected) {
    const auto* start = workflow.protocol->global->as<Type::Jump>();
    return start &&
           std::ranges::all_of(
               expected.parameters,
               [&](const Parameter& state) { return start->loop->parameters.find(state.name); }) &&
           std::ranges::all_of(workflow.vocabulary->choices(), [&](const Choice& choice) {
               return workflow.protocol->say.contains(choice.label);
           });
}

} // namespace

const Process* Workflow::wholeProgram() const {
    std::vector<const Process*> roles;
    roles.reserve(programs.size());
    for (const auto& typed : programs) {
        roles.push_back(typed->program().main->as<Process::Restrict>()->next);
    }
    return caseProgram(*matrix->arena, encoding.global, std::move(roles));
}

Result<Workflow> encode(const std::shared_ptr<const Matrix>& matrix,
                        const std::shared_ptr<const Vocabulary>& vocabulary, Style style) {
    auto encoding =
        style == Style::Compact ? encodeCompact(*matrix, *vocabulary) : encodeExplicit(*matrix, *vocabulary);
    if (!encoding) {
        return encoding.problem();
    }
    return Workflow{matrix, vocabulary, std::move(*encoding)};
}

Result<Workflow> compile(Workflow encoded) {
    const Matrix& matrix = *encoded.matrix;
    TypeChecker checker(matrix.arena, matrix.roles);
    const auto protocol = checker.protocolOf(encoded.encoding.global, matrix.roleCount());
    if (!protocol) {
        return protocol.problem();
    }
    encoded.protocol = *protocol;
    for (const RoleId role : rolesUpTo(matrix.roleCount())) {
        const Process* process = roleProcess(matrix, *encoded.vocabulary, **protocol, role);
        const Typing typing = checker.check(caseProgram(*matrix.arena, encoded.encoding.global, {process}));
        if (!typing.typed) {
            return typing.problems[0];
        }
        encoded.programs.push_back(typing.typed);
    }
    return encoded;
}

Result<Workflow> compile(const std::shared_ptr<const Matrix>& matrix, Style style) {
    auto encoded = encode(matrix, std::make_shared<const Vocabulary>(*matrix), style);
    return encoded ? compile(std::move(*encoded)) : encoded;
}

Result<Workflow> revive(const std::shared_ptr<const Matrix>& matrix, std::string_view program) {
    const Problem mismatch{"wrong-program", "The program is not that of this matrix."};
    Workflow workflow = *encode(matrix, std::make_shared<const Vocabulary>(*matrix), Style::Compact);
    const Loop& expected = *workflow.encoding.global->as<Type::Jump>()->loop;
    const auto [main, problems] = readProgram(program, *matrix->arena);
    const auto* channel = main ? main->as<Process::Restrict>() : nullptr;
    if (!channel || channel->channel.sort.kind != Sort::Shared) {
        return main ? mismatch : problems.back();
    }
    workflow.encoding.global = channel->channel.sort.type;
    const auto* parallel = channel->next->as<Process::Parallel>();
    TypeChecker checker(matrix->arena, matrix->roles);
    for (const Process* role : parallel ? parallel->parts : std::vector{channel->next}) {
        const auto* link = role->as<Process::Link>();
        if (!link || link->role != RoleId::at(workflow.programs.size())) {
            return mismatch;
        }
        const Typing typing = checker.check(caseProgram(*matrix->arena, workflow.encoding.global, {role}));
        if (!typing.typed) {
            return typing.problems[0];
        }
        workflow.protocol = typing.typed->usageAt(role).protocol;
        workflow.programs.push_back(typing.typed);
    }
    if (workflow.programs.size() != matrix->roles.size() || !fitsItsMatrix(workflow, expected)) {
        return mismatch;
    }
    return workflow;
}

} // namespace plenum
