#pragma once

#include "core/expr/scope.hpp"
#include "core/process/checker.hpp"
#include "core/types/equality.hpp"

namespace plenum {

/// The typing of one program: a function per rule. The rules for actions on a session are in
/// session_rules.cpp, those for calls and delegation in call_rules.cpp, and the rest in checker.cpp.
class TypeChecker::Derivation {
public:
    Derivation(TypeChecker& checker, Projections& projections, const Process* main);
    Typing run();

private:
    /// An entry of the paper's Δ.
    struct Session {
        Name name;
        RoleId role;
        int roles;
        Cursor at;
    };

    /// What differs from one branch to the next. Variables and facts are kept on stacks instead.
    struct Context {
        std::vector<Session> sessions;
        /// Variables that shadow another, or whose value is known.
        Substitution values;

        Session* find(Name name);
    };

    /// The heights of the stacks, to return to after a branch.
    struct Marks {
        std::size_t variables;
        std::size_t symbols;
        std::size_t facts;
    };

    /// The process to go on with, or null when a rule has dealt with all that follows.
    using Next = Result<const Process*>;

    void derive(const Process* process, Context context, Expr assumption = nullptr);
    Marks mark() const { return {scope_.mark(), symbols_.mark(), prover_.mark()}; }
    void rewind(const Marks& marks);
    void report(const Problem& problem, Position position);

    Next rule(const Process::Stop&, Context& context);
    Next rule(const Process::Parallel& parallel, Context& context);
    Next rule(const Process::Pick& pick, Context& context);
    Next rule(const Process::Restrict& restrict, Context& context);
    Next rule(const Process::Conditional& conditional, Context& context);
    Next rule(const Process::Bind& bind, Context& context);
    Next rule(const Process::Define& define, Context& context);
    Next rule(const Process::Call& call, Context& context);
    Next rule(const Process::Link& link, Context& context);
    Next rule(const Process::Send& send, Context& context);
    Next rule(const Process::Receive& receive, Context& context);
    Next rule(const Process::Select& select, Context& context);
    Next rule(const Process::Offer& offer, Context& context);
    Next rule(const Process::Sync& sync, Context& context);
    Next rule(const Process::Show& show, Context& context);

    Refusal deriveBody(const Definition& definition, const Substitution& outer);
    Refusal checkState(const Process::Call& call);
    /// Whether the names of the callee's state still mean that state, as in a plain call to itself.
    bool isOwnState(const Definition& callee) const;
    bool mirrors(const Definition& definition, const Loop& loop);
    /// The declared type of a session parameter, under the arguments of a call.
    Cursor declaredAt(const Type* declared, const Process::Call& call, Substitution state,
                      const Context& context);
    Refusal checkRoleCount(const Process::Link& link, const Sort& channel);
    void spreadRoleCounts();
    void checkCoverage(const Process::Sync& sync, const Session& session, const std::vector<Expr>& guards);
    Refusal deriveArm(const Arm& arm, const Branch& branch, Expr guard, Name session, Context context);

    /// What a new variable is called in proofs: its own name, unless that is taken.
    Expr symbolFor(const Parameter& variable);
    /// Brings a variable into scope, standing for `value`.
    Refusal bind(const Parameter& variable, Context& context, Expr value);
    Refusal bindSession(Session session, Context& context);
    Refusal checkValue(Expr value, const Sort& wanted);
    Refusal checkWellFormed(const Sort& sort);
    /// Takes the session that `value` names out of the context, if it has the type `wanted`.
    Refusal handOver(Expr value, const Sort& wanted, Cursor wantedAt, Context& context);
    Refusal checkFinished(Session& session);

    Result<Session*> sessionCalled(Name name, Context& context);
    /// The session's next action, if it is a `T` on this side and these channels.
    template <class T>
    Result<const T*> expect(Session& session, Route::Side side, const std::vector<Channel>& channels,
                            Template attempt);
    Refusal checkPlace(const Session& session, int roles, RoleId role) const;
    Phrase who(const Session& session) const;

    TypeChecker& checker_;
    Projections& projections_;
    Arena& arena_;
    TypedProgram typed_;
    Problems problems_;
    const Process* current_ = nullptr;

    Scope scope_;
    Prover prover_{arena_};
    TypeEquality equality_{prover_, projections_};
    /// What the variables around each definition stood for where it was made.
    std::unordered_map<const Definition*, Substitution> closures_;
    /// Names whose own symbol is taken on the way here, so that a new variable needs a twin.
    Scope symbols_;
    FlatSet<const Type*> wellFormed_;
    std::vector<const Protocol*> declared_;
    std::map<std::pair<const Definition*, const Loop*>, bool> mirrors_;
    /// The definition being checked, and the height of `scope_` once its state was bound.
    struct {
        const Definition* definition = nullptr;
        std::size_t variables = 0;
    } enclosing_;
};

} // namespace plenum
