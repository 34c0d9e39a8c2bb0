#pragma once

#include "core/types/type.hpp"

namespace plenum {

struct Process;

/// A value that a person types into a form.
struct Input {
    Parameter parameter;
    Expr initial = nullptr;
};

/// One label of an offer or a sync, with what follows it.
struct Arm {
    Label label;
    Expr guard = nullptr;
    const Process* body = nullptr;

    /// guisync only. A form refuses inputs that break `constraint`, so the body may assume it.
    std::vector<Input> inputs = {};
    Expr constraint = nullptr;
    /// Accepted without asking anyone, as every arm of a plain sync is.
    bool automatic = false;
    Position position = {};
};

/// `def X<state>(parameters) = body`. State may appear in the types of the parameters.
struct Definition {
    Name name;
    Parameters state = {};
    std::vector<Parameter> parameters = {};
    const Process* body = nullptr;
    /// The first of the definitions made together with this one, which can all call one another.
    const Definition* group = nullptr;
    Position position = {};
};

/// The paper's figure 2.1, with guisync and guivalue.
struct Process {
    struct Stop {};
    struct Parallel {
        std::vector<const Process*> parts;
    };
    /// `rand{P,Q}`
    struct Pick {
        std::vector<const Process*> parts;
    };
    /// `(nu a:G)`
    struct Restrict {
        Parameter channel;
        const Process* next = nullptr;
    };
    struct Link {
        int roles = 0;
        Name channel;
        Name session;
        RoleId role;
        const Process* next = nullptr;
    };
    /// With a session's name as the value, this is delegation.
    struct Send {
        Name session;
        std::vector<Channel> channels;
        Expr value = nullptr;
        const Process* next = nullptr;
    };
    struct Receive {
        Name session;
        Channel channel;
        /// Several names take a tuple apart.
        std::vector<Name> names;
        const Process* next = nullptr;
    };
    struct Select {
        Name session;
        Channel channel;
        Label label;
        const Process* next = nullptr;
    };
    struct Offer {
        Name session;
        Channel channel;
        std::vector<Arm> arms;
    };
    /// `sync`, or with a role `guisync`.
    struct Sync {
        int roles = 0;
        Name session;
        RoleId role;
        std::vector<Arm> arms;
    };
    /// `guivalue`
    struct Show {
        int roles = 0;
        Name session;
        RoleId role;
        Expr caption = nullptr;
        Expr value = nullptr;
        const Process* next = nullptr;
    };
    struct Conditional {
        Expr condition = nullptr;
        const Process* then = nullptr;
        const Process* otherwise = nullptr;
    };
    /// `x:Int=e;`
    struct Bind {
        Parameter variable;
        Expr value = nullptr;
        const Process* next = nullptr;
    };
    struct Define {
        std::vector<const Definition*> definitions;
        const Process* next = nullptr;
    };
    struct Call {
        const Definition* definition = nullptr;
        Update state = {};
        std::vector<Expr> arguments = {};
    };
    using Node = std::variant<Stop, Parallel, Pick, Restrict, Link, Send, Receive, Select, Offer, Sync, Show,
                              Conditional, Bind, Define, Call>;

    Node node;
    Position position = {};

    template <class T>
    const T* as() const {
        return std::get_if<T>(&node);
    }
    /// Of an offer or a sync, else null.
    const std::vector<Arm>* arms() const;
    /// The processes directly inside it, the bodies of its definitions first.
    std::vector<const Process*> children() const;
};

/// A prefix has exactly one continuation, called `next`.
template <class T>
concept Prefix = requires(T node) { node.next; };

/// The continuation of a prefix, to be read or replaced; null for any other form.
const Process** continuationOf(Process::Node& node);

Process* makeProcess(Arena& arena, Process::Node node, Position position = {});

/// `root` and every process inside it, once each, in reading order.
std::vector<const Process*> subprocesses(const Process* root);

/// The same, without the bodies of definitions that are never called.
std::vector<const Process*> liveProcesses(const Process* root);

/// Whether `process` uses the session called `session`, before anything else takes that name.
bool usesSession(const Process* process, Name session);

/// The sorts written in a process's own head: of a new channel, a binding or parameters.
std::vector<Sort> sortsWrittenIn(const Process& process);

/// A process with everything that it points to.
struct Program {
    std::shared_ptr<Arena> arena;
    const Process* main = nullptr;
};

} // namespace plenum
