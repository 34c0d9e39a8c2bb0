#include "core/matrix/encoding.hpp"

#include <span>

namespace plenum {
namespace {

Type::Message messageOf(RoleId from, const RoleSet& readers, std::span<const Parameter> parts,
                        Expr constraint, const Type* next) {
    Route route{Route::Global, from};
    for (const RoleId reader : readers.members()) {
        if (reader != from) {
            route.legs.push_back({reader, {reader.number}});
        }
    }
    std::vector<Sort> sorts;
    std::vector<Name> names;
    for (const auto& [name, sort] : parts) {
        sorts.push_back(sort);
        names.push_back(name);
    }
    return {std::move(route), packed(std::move(sorts)), std::move(names), constraint, next};
}

const Type* withNews(const StepMessages& messages, const RoleSet& everyone, const Type* next, Arena& arena) {
    std::vector<Parameter> told;
    std::vector<Expr> meanings;
    for (const auto& [variable, value] : messages.news) {
        told.push_back(variable);
        meanings.push_back(arena.apply(variable.sort.kind == Sort::Bool ? Op::Equal : Op::Same,
                                       {arena.variable(variable.name), value}));
    }
    return told.empty()
               ? next
               : makeType(arena, messageOf(messages.sender, everyone, told, arena.all(meanings), next));
}

/// There is this message even if it is empty, since its readers are who may hear why the choice was rejected.
const Type* withEntries(const StepMessages& messages, const RoleSet& readers, const Type* next, Style style,
                        Arena& arena) {
    const std::span inputs(messages.inputs);
    if (messages.entries < inputs.size()) {
        next = makeType(arena, messageOf(messages.sender, messages.confidants,
                                         inputs.subspan(messages.entries), messages.ofRest, next));
    }
    Type::Message entries =
        messageOf(messages.sender, readers, inputs.first(messages.entries), messages.ofEntries, next);
    if (!messages.ofEntries && messages.news.empty() && messages.keeps.empty()) {
        entries.names.clear();
        for (auto& legs = entries.route.legs; style == Style::Explicit && legs.size() > 1; legs.pop_back()) {
            entries.next = makeType(arena, Type::Message{{Route::Global, messages.sender, {legs.back()}},
                                                         entries.sort,
                                                         {},
                                                         nullptr,
                                                         entries.next});
        }
    }
    return makeType(arena, std::move(entries));
}

} // namespace

Branch branchOf(const Plan& plan, const Move& move, const Type* next, Style style) {
    const Matrix& matrix = plan.matrix();
    const RoleSet everyone = RoleSet::upTo(matrix.roleCount());
    next = withNews(move.messages, everyone, next, *matrix.arena);
    if (move.choice) {
        next = withEntries(move.messages, matrix[move.choice->action].readers, next, style, *matrix.arena);
    }
    return {move.label, style == Style::Compact ? move.guard : nullptr, next,
            move.say == everyone ? std::nullopt : std::optional(move.say)};
}

Encoding encodeCompact(const Matrix& matrix, const Vocabulary& vocabulary, Reach reach) {
    Arena& arena = *matrix.arena;
    Encoding encoding{std::make_shared<const Plan>(matrix, vocabulary, reach)};
    const Plan& plan = *encoding.plan;
    Loop* loop = arena.make(Loop{arena.name("case"), plan.state().parameters()});
    Type::Sum sum;
    sum.branches.reserve(plan.moves().size());
    for (const Move& move : plan.moves()) {
        Update update = move.effect;
        std::ranges::copy(move.messages.keeps, std::back_inserter(update.assignments));
        const Type* next = move.label == vocabulary.finish()
                               ? makeType(arena, Type::End())
                               : makeType(arena, Type::Jump{loop, std::move(update)});
        sum.branches.push_back(branchOf(plan, move, next, Style::Compact));
    }
    loop->body = makeType(arena, std::move(sum));
    Update start;
    for (const auto& [name, sort] : loop->parameters) {
        start.assignments.push_back({name, arena.constant(blankValue(sort))});
    }
    encoding.global = makeType(arena, Type::Jump{loop, std::move(start)});
    return encoding;
}

} // namespace plenum
