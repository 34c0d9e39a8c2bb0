#pragma once

#include "core/expr/scope.hpp"
#include "core/syntax/expr_reader.hpp"
#include "core/types/type.hpp"

#include <map>

namespace plenum {

/// Reads a label that is not yet among `taken`, and adds it.
Label readLabel(Scanner& in, Arena& arena, NameSet& taken);

/// Reads types and sorts, checks their guards, and closes their loops. The forms are in
/// type_reader.cpp; names, macros and loops in type_names.cpp.
class TypeReader {
public:
    TypeReader(Scanner& scanner, Arena& arena, ExprReader& exprs)
        : in_(scanner), arena_(arena), exprs_(exprs) {}

    const Type* type();
    /// A session type in it may name only what `variables` holds.
    Sort sort();
    /// `G` or `G of n`, as the sort of a shared channel.
    Sort sharedChannel();
    /// `name:Sort`, for plain data.
    Parameter simpleParameter();
    /// `<b:Bool,n:Int>` if it comes next.
    Parameters parameters();

    static void addParameter(Parameters& list, const Parameter& parameter, Position position);

    /// What follows `define` or `type`, up to and including `in`.
    void macroDefinition();
    void loopDefinitions();

    /// A macro, or a loop made by `rec` or `type`.
    struct Macro;
    struct Meaning {
        const Macro* macro = nullptr;
        const Loop* loop = nullptr;

        bool operator==(const Meaning&) const = default;
    };

    Declarations<Meaning>& names() { return names_; }
    /// The variables that a type may read.
    Scope& variables() { return context_->variables; }

private:
    /// What one whole type has of its own. A payload type is closed, so it starts afresh.
    struct Context {
        Scope variables = {};
        /// The `rec` loops around the part being read.
        Declarations<const Loop*> loops = {};
        /// What written names stand for: arguments of macros, and variables that had to be renamed.
        Substitution meanings;
        /// Set by the first form that only a global type, or only a local one, has.
        std::optional<bool> global = {};
        /// The open loops and those inside them, which are closed together.
        std::vector<Loop*> unclosed = {};
        /// The sorts of the variables bound inside them.
        NameMap<Sort> sorts = {};
        /// The loop whose `type` definition is being read.
        const Loop* defining = nullptr;
        bool isPayload = false;
    };

    /// A loop as it was written, before renaming and closing changed its parameters.
    struct Written {
        Parameters parameters;
        NameMap<Name> actual = {};
        Position position = {};
        /// The height of the variables in scope, once its parameters were among them.
        std::size_t scope = 0;
        int depth = 0;
        bool finished = false;
    };

    const Type* finalForm();
    Sort payload();
    Sort endpoint();
    /// Reads with no variables or `rec` loops in scope.
    Sort closed(const std::function<Sort()>& read);
    Route route();
    Type::Message message(Route route);
    std::vector<Branch> branches(bool isSum);
    std::optional<RoleSet> say();
    RoleId role();
    Channel channel();
    void noteSide(bool global, Position position);

    Expr resolved(Expr written, const Sort& wanted, Position position);
    Expr condition();
    Name bind(const Parameter& variable);

    std::pair<Loop*, Update> openLoop();
    void finishLoop(Loop* loop, const Type* body);
    void checkGuarded(const Loop* loop);
    Meaning meaningOf(Name name, const Macro* within) const;
    std::vector<Name> macroParameters() const;
    const Type* reference();
    Update updateFor(const Loop* loop, const StateArguments& arguments, Name name);
    const Type* expand(const Macro& macro, const StateArguments& arguments, Name name);
    /// Passes text up to the word `in`, or also `type`, and returns the names in it.
    std::vector<Name> skipBody(bool toNextLoop);

    Scanner& in_;
    Arena& arena_;
    ExprReader& exprs_;
    Context outermost_{.meanings = Substitution(arena_)};
    Context* context_ = &outermost_;
    Declarations<Meaning> names_;
    /// The macro being expanded, whose own names come before `names_`.
    const Macro* expanding_ = nullptr;
    std::unordered_map<const Loop*, Written> written_;
    /// By the macro and the meaning of each of its names, so that equal expansions are shared.
    std::map<std::string, const Type*> expansions_;
    std::size_t expandedBytes_ = 0;
};

} // namespace plenum
