#pragma once

#include "core/process/checker.hpp"
#include "core/session/session.hpp"

namespace plenum {

/// Is told what a program does, for traces and diagrams.
class Observer {
public:
    virtual ~Observer() = default;
    virtual void linked(const std::shared_ptr<Session>& session) = 0;
    virtual void sent(const Session& session, const Message& message) = 0;
    virtual void shown(const Session& session, RoleId role, const std::string& caption,
                       const Value& value) = 0;
};

/// Runs a checked program by the paper's reduction rules (figure 2.2). A seeded generator picks
/// which process moves next, so the same seed and decisions give the same run.
class Interpreter {
public:
    struct Options {
        std::uint64_t seed = 0;
        /// Nobody is at the forms: every arm is accepted with its default inputs, and no record is kept.
        bool unattended = false;
        Observer* observer = nullptr;
    };

    /// With a `remote` session, the program's first shared channel leads to that session, whose
    /// other roles are elsewhere. The caller then delivers its messages.
    Interpreter(std::shared_ptr<const TypedProgram> program, Options options,
                std::shared_ptr<Session> remote = {});

    Interpreter(Interpreter&&) = default;
    Interpreter& operator=(Interpreter&&) = default;
    ~Interpreter();

    /// Makes one reduction. False if none is possible, or after a fault.
    bool step();
    /// Steps until none is possible or `most` are made, and returns how many were.
    std::uint64_t run(std::uint64_t most);

    Refusal decide(Session& session, RoleId role, const Decision& decision);
    /// Lets the processes that wait on a session try again.
    void wake(Session& session);

    /// What stopped the program for good: a division by zero whose result was used.
    const Refusal& fault() const { return fault_; }
    /// Once no step is possible: who waits for what. A service that waits for new links is left out.
    Problems waiting() const;
    /// The one thread of a program that is a link and then a single loop, while it waits at the top
    /// of that loop. The loop's state is then all that there is to know about it.
    Thread* restingThread() const;

private:
    struct SharedChannel;
    struct HeldSeat;
    enum class Progress { Moved, Blocked, Ended };

    Progress reduce(const Process::Stop&, Thread& thread);
    Progress reduce(const Process::Parallel& parallel, Thread& thread);
    Progress reduce(const Process::Pick& pick, Thread& thread);
    Progress reduce(const Process::Restrict& restrict, Thread& thread);
    Progress reduce(const Process::Link& link, Thread& thread);
    Progress reduce(const Process::Send& send, Thread& thread);
    Progress reduce(const Process::Receive& receive, Thread& thread);
    Progress reduce(const Process::Select& select, Thread& thread);
    Progress reduce(const Process::Offer& offer, Thread& thread);
    Progress reduce(const Process::Sync& sync, Thread& thread);
    Progress reduce(const Process::Show& show, Thread& thread);
    Progress reduce(const Process::Conditional& conditional, Thread& thread);
    Progress reduce(const Process::Bind& bind, Thread& thread);
    Progress reduce(const Process::Define& define, Thread& thread);
    Progress reduce(const Process::Call& call, Thread& thread);

    void spawn(const Process* process, const Frames& frames);
    void retire(const Thread& thread);
    static void seat(Thread& thread, const std::shared_ptr<Session>& session, Seat& seat);
    static const HeldSeat& held(const Thread& thread, Name session);
    void deliver(Session& session);
    Value evaluate(Expr expr, const Thread& thread);
    /// Ends the program if `value` is not of its sort, which only a division by zero can cause.
    bool isFaulty(const Value& value, const Sort& sort, const Thread& thread);
    static Progress goOn(Thread& thread, const Process* next);
    static Progress waitOn(Session& session, Thread& thread);

    std::shared_ptr<const TypedProgram> program_;
    Options options_;
    Random random_;
    std::shared_ptr<Session> remote_;
    std::vector<std::unique_ptr<Thread>> threads_;
    std::vector<Thread*> ready_;
    std::size_t sessions_ = 0;
    Refusal fault_;
};

} // namespace plenum
