#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/syntax/type_reader.hpp"
#include "core/types/closure.hpp"

#include <algorithm>

namespace plenum {

/// A macro is kept as text, and read again wherever its names mean something new.
struct TypeReader::Macro {
    std::vector<Name> parameters = {};
    std::size_t start = 0;
    std::size_t end = 0;
    /// The macros and named loops that its body refers to, as they were where it was defined.
    NameMap<Meaning> earlier = {};
    /// Every name whose meaning at a use can change the expansion, those of inner macros included.
    Mentions free = {};
};

namespace {

bool isTypeName(Name name) {
    return name.text()[0] == '$' || name.text()[0] == '%';
}

std::string addressOf(const void* object) {
    return cat(std::hash<const void*>()(object), ' ');
}

} // namespace

std::vector<Name> TypeReader::macroParameters() const {
    return expanding_ ? expanding_->parameters : std::vector<Name>();
}

Expr TypeReader::resolved(Expr written, const Sort& wanted, Position position) {
    Scope& variables = context_->variables;
    Expr expr = context_->meanings(written);
    auto sort = variables.sortOf(expr);
    if (!sort && sort.problem().code == "unknown-name") {
        Substitution unknowns(arena_);
        for (const Name name : variablesOf(expr)) {
            if (!variables.find(name)) {
                exprs_.warn(position, "unbound-name",
                            phrase("Nothing binds `%1` here, so it is an unknown Boolean.", name),
                            phrase("Bind it with `as`, or as a parameter of a loop."));
                unknowns.set(name, arena_.unknown(name));
            }
        }
        expr = unknowns(expr);
        sort = variables.sortOf(expr);
    }
    if (!sort) {
        throw SyntaxError{sort.problem().at(position)};
    }
    in_.checkDepth(expr->height);
    if (expr != written && expr->weight > limits::expandedBytes && !expr->hasNamed) {
        Scanner::fail(position, "limit-expansion", phrase("Macros expand this expression past 10 MB."),
                      phrase("Pass smaller arguments."));
    }
    if (expr->hasRandom) {
        Scanner::fail(position, "random-guard", phrase("Nothing in a type can be random."),
                      phrase("Send the random value in a message, and name it with `as`."));
    }
    if (!fits(*sort, wanted)) {
        Scanner::fail(position, "wrong-sort",
                      phrase("`%1` is %2, but %3 is needed here.", exprText(expr, 2), describeSort(*sort),
                             describeSort(wanted)),
                      phrase("Change the expression or the type."));
    }
    return expr;
}

Expr TypeReader::condition() {
    const Position position = in_.position();
    const Expr written = exprs_.condition();
    return written ? unlessTrue(resolved(written, {Sort::Bool}, position)) : nullptr;
}

Name TypeReader::bind(const Parameter& variable) {
    // A binder gets a new name if the one that it would hide may be needed again: by a loop around
    // it, or by the argument of a macro. Inside loops, a name also keeps to one sort.
    const auto seen = context_->sorts.find(variable.name);
    const bool hides =
        !context_->unclosed.empty() && (context_->variables.find(variable.name) ||
                                        (seen != context_->sorts.end() && seen->second != variable.sort));
    const bool captures = std::ranges::any_of(context_->meanings.entries(), [&](const auto& entry) {
        return entry.first != variable.name &&
               std::ranges::count(variablesOf(entry.second), variable.name) > 0;
    });
    const Name name = hides || captures ? arena_.unusedName(variable.name.text()) : variable.name;
    context_->meanings.set(variable.name, arena_.variable(name));
    context_->variables.bind(name, variable.sort);
    if (!context_->unclosed.empty()) {
        context_->sorts.insert_or_assign(name, variable.sort);
    }
    return name;
}

std::pair<Loop*, Update> TypeReader::openLoop() {
    const Position position = in_.position();
    const Name name = arena_.name(in_.markedWord("$%", Template("a loop's name such as $t")));
    noteSide(name.text()[0] == '$', position);
    Loop* loop = arena_.make(Loop{arena_.name(name.text().substr(1))});
    Written written{{}, {}, position};
    std::vector<Expr> initial;
    if (in_.take("<") && !in_.take(">")) {
        for (bool more = true; more; more = in_.take(",")) {
            const Position at = in_.position();
            const Parameter parameter = simpleParameter();
            addParameter(written.parameters, parameter, at);
            in_.expect("=");
            initial.push_back(resolved(exprs_.expr(true), parameter.sort, at));
        }
        in_.expect(">");
    }
    in_.expect(".");
    Update entry;
    for (const Parameter& parameter : written.parameters) {
        const Name actual = written.actual[parameter.name] = bind(parameter);
        context_->sorts.insert_or_assign(actual, parameter.sort);
        if (const Expr value = initial[loop->parameters.size()]; value != arena_.variable(actual)) {
            entry.assignments.push_back({actual, value});
        }
        loop->parameters.add({actual, parameter.sort});
    }
    written.scope = context_->variables.mark();
    context_->loops.declare(name, loop);
    context_->unclosed.push_back(loop);
    written_.emplace(loop, std::move(written));
    return {loop, std::move(entry)};
}

void TypeReader::checkGuarded(const Loop* loop) {
    std::unordered_set<const Type*> seen;
    for (const Type* type = loop->body; type && (type->as<Type::Jump>() || type->as<Type::Secret>());
         type = type->successors()[0]) {
        in_.checkDepth(static_cast<int>(seen.size()));
        if (!seen.insert(type).second) {
            Scanner::fail(written_.at(loop).position, "unguarded-loop",
                          phrase("The loop `%1` repeats without doing anything.", loop->name),
                          phrase("Put a message, a choice or a sum before it repeats."));
        }
    }
}

void TypeReader::finishLoop(Loop* loop, const Type* body) {
    loop->body = body;
    checkGuarded(loop);
    std::vector<Loop*>& unclosed = context_->unclosed;
    if (unclosed[0] != loop) {
        return;
    }
    const auto outer = outerVariables(unclosed);
    for (std::size_t i = 0; i < unclosed.size(); ++i) {
        for (const Name name : outer[i]) {
            const auto inner = context_->sorts.find(name);
            unclosed[i]->parameters.add(
                {name, inner != context_->sorts.end() ? inner->second : *context_->variables.find(name)});
        }
        written_.at(unclosed[i]).finished = true;
    }
    unclosed.clear();
    context_->sorts.clear();
}

Update TypeReader::updateFor(const Loop* loop, const StateArguments& arguments, Name name) {
    const Written& written = written_.at(loop);
    const bool isInside = context_->loops.find(name) == loop || context_->defining == loop;
    Update update = arguments.resolve(written.parameters, name.text());
    // In its own body a loop's parameters are in scope under their own names, unless one was hidden.
    const bool mayBeHidden = isInside && context_->variables.rebinds(written.scope, [&](Name bound) {
        return written.parameters.find(bound) != nullptr;
    });
    if (!isInside || mayBeHidden || !context_->meanings.entries().empty()) {
        for (const Name kept : keptBy(update, written.parameters)) {
            update.assignments.push_back({kept, arena_.variable(kept)});
        }
    }
    for (auto& [parameter, value] : update.assignments) {
        value = resolved(value, written.parameters.find(parameter)->sort, arguments.position);
        parameter = written.actual.at(parameter);
    }
    const std::size_t stated = arguments.byName.assignments.size();
    std::size_t index = 0;
    std::erase_if(update.assignments, [&](const Assignment& assignment) {
        return index++ >= stated && assignment.value == arena_.variable(assignment.name);
    });
    return update;
}

TypeReader::Meaning TypeReader::meaningOf(Name name, const Macro* within) const {
    if (const Loop* loop = context_->loops.find(name)) {
        return {nullptr, loop};
    }
    if (!within) {
        return names_.find(name);
    }
    const auto earlier = within->earlier.find(name);
    return earlier != within->earlier.end() ? earlier->second : Meaning{nullptr, names_.find(name).loop};
}

const Type* TypeReader::reference() {
    const Position position = in_.position();
    const Name name = arena_.name(in_.markedWord("$%", Template("a name")));
    noteSide(name.text()[0] == '$', position);
    const Meaning meaning = meaningOf(name, expanding_);
    if (meaning.macro) {
        return expand(*meaning.macro, exprs_.stateArguments(), name);
    }
    if (!meaning.loop ||
        (context_->isPayload && !context_->loops.find(name) && !written_.at(meaning.loop).finished)) {
        Scanner::fail(
            position, "unknown-name", phrase("No loop or macro here is called `%1`.", name),
            phrase(
                "Check the spelling. A macro cannot use itself, and a payload cannot use a loop around it."));
    }
    Type* jump = makeType(
        arena_, Type::Jump{meaning.loop, updateFor(meaning.loop, exprs_.stateArguments(), name)}, position);
    jump->depth = written_.at(meaning.loop).depth;
    return jump;
}

const Type* TypeReader::expand(const Macro& macro, const StateArguments& arguments, Name name) {
    if ((!arguments.inOrder.empty() && arguments.inOrder.size() != macro.parameters.size()) ||
        !arguments.byName.empty()) {
        Scanner::fail(arguments.position, "wrong-arguments",
                      phrase("`%1` takes %2, in order.", name,
                             counted(macro.parameters.size(), "%1 value", "%1 values")),
                      phrase("Give one for each of its parameters."));
    }
    const Substitution outer = context_->meanings;
    for (std::size_t i = 0; i < arguments.inOrder.size(); ++i) {
        context_->meanings.set(macro.parameters[i], outer(arguments.inOrder[i]));
    }
    std::string key =
        cat(addressOf(&macro), context_->unclosed.empty() ? "" : addressOf(context_->unclosed[0]));
    for (const Name free : macro.free.names()) {
        const Expr value = isTypeName(free) ? nullptr : context_->meanings.valueOf(free);
        key += value ? addressOf(value) + addressOf(exprs_.names().find(free).value)
                     : addressOf(meaningOf(free, nullptr).loop);
        for (const Name variable : variablesOf(value)) {
            const Sort* sort = context_->variables.find(variable);
            key += cat(sort ? sortText(*sort) : "", ';');
        }
    }
    const Type*& expansion = expansions_[key];
    if (!expansion) {
        expandedBytes_ += macro.end - macro.start + key.size();
        if (expandedBytes_ > limits::expandedBytes) {
            Scanner::fail(arguments.position, "limit-expansion",
                          phrase("The macros of this program expand to more than 10 MB."),
                          phrase("Use a loop with state in place of nested macros with arguments."));
        }
        const Scanner::Nesting nesting(in_);
        const std::size_t use = in_.offset();
        const Macro* const within = std::exchange(expanding_, &macro);
        const std::size_t names = exprs_.names().mark();
        std::ranges::for_each(macro.parameters, [this](Name parameter) {
            exprs_.names().declare(parameter, {arena_.variable(parameter)});
        });
        in_.seek(macro.start);
        expansion = type();
        if (in_.offset() != macro.end) {
            in_.expected(phrase("`in`"));
        }
        exprs_.names().rewind(names);
        expanding_ = within;
        in_.seek(use);
    }
    context_->meanings = outer;
    return expansion;
}

std::vector<Name> TypeReader::skipBody(bool toNextLoop) {
    Mentions names;
    for (;;) {
        const std::string_view word = in_.peekWord();
        const char first = in_.peek();
        if (word == "in" || word == "Gendin" ||
            (toNextLoop && word == "type" && (in_.peekPastWord() == '$' || in_.peekPastWord() == '%'))) {
            in_.take("Gend");
            return names.names();
        }
        if (in_.atEnd()) {
            in_.expected(phrase("`in`"));
        }
        if (in_.atString()) {
            in_.string();
        } else if (first == '$' || first == '%' || first == '^' || first == '#') {
            const std::string_view marked = in_.markedWord("$%^#", Template("a name"));
            if (first == '$' || first == '%') {
                names.add(arena_.name(marked));
            }
        } else if (isLower(first)) {
            names.add(arena_.name(in_.word(isLower, Template("a name"))));
        } else {
            in_.seek(in_.offset() + (isUpper(first) ? word.size() : 1));
        }
    }
}

void TypeReader::macroDefinition() {
    const Name name = arena_.name(in_.markedWord("$%", Template("a name")));
    Macro macro;
    while (!in_.take("=")) {
        macro.parameters.push_back(exprs_.valueName(Template("a parameter or `=`")));
    }
    macro.start = in_.offset();
    for (const Name used : skipBody(false)) {
        const Meaning meaning = isTypeName(used) ? names_.find(used) : Meaning();
        if (meaning != Meaning()) {
            macro.earlier.emplace(used, meaning);
        }
        for (const Name inner :
             meaning.macro ? meaning.macro->free.names() : variablesOf(exprs_.names().find(used).value)) {
            macro.free.add(inner);
        }
        if (!meaning.macro) {
            macro.free.add(used);
        }
    }
    macro.end = in_.offset();
    expandedBytes_ += macro.free.names().size();
    if (expandedBytes_ > limits::expandedBytes) {
        Scanner::fail(in_.position(), "limit-expansion",
                      phrase("The macros of this program use too many names."), phrase("Split it."));
    }
    in_.expect("in");
    names_.declare(name, {arena_.make(std::move(macro))});
}

void TypeReader::loopDefinitions() {
    // Every heading is read before any body, so that the loops can name one another.
    std::vector<std::tuple<Loop*, bool, std::size_t, std::size_t>> group;
    for (bool more = true; more; more = in_.takeWord("type")) {
        const Position position = in_.position();
        const Name name = arena_.name(in_.markedWord("$%", Template("a loop's name such as $t")));
        Loop* loop = arena_.make(Loop{arena_.name(name.text().substr(1)), parameters()});
        Written& written = written_.emplace(loop, Written{loop->parameters, {}, position}).first->second;
        std::ranges::for_each(loop->parameters, [&](const Parameter& parameter) {
            written.actual[parameter.name] = parameter.name;
        });
        names_.declare(name, {nullptr, loop});
        in_.expect("=");
        const std::size_t start = in_.offset();
        skipBody(true);
        group.emplace_back(loop, name.text()[0] == '$', start, in_.offset());
    }
    int depth = 0;
    for (const auto& [loop, global, start, end] : group) {
        Context own{.meanings = Substitution(arena_), .global = global, .defining = loop};
        Context* const outer = std::exchange(context_, &own);
        std::ranges::for_each(loop->parameters, [&](const Parameter& parameter) {
            own.variables.bind(parameter.name, parameter.sort);
        });
        written_.at(loop).scope = own.variables.mark();
        in_.seek(start);
        loop->body = type();
        if (in_.offset() != end) {
            in_.expected(phrase("`type` or `in`"));
        }
        context_ = outer;
        checkGuarded(loop);
        depth = std::max(depth, loop->body->depth);
    }
    for (const auto& member : group) {
        Written& written = written_.at(std::get<Loop*>(member));
        written.depth = depth;
        written.finished = true;
    }
    in_.expect("in");
}

} // namespace plenum
