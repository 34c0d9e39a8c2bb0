#pragma once

#include "core/base/problem.hpp"
#include "core/types/state.hpp"

namespace plenum {

/// A FIFO queue of a session.
struct Channel {
    int number = 0;

    auto operator<=>(const Channel&) const = default;
};

constexpr int highestChannel = 1'000'000;

inline void append(std::string& text, Channel channel) {
    text += std::to_string(channel.number);
}

/// A label keeps its mark in its name: `^A` is mandatory and `#A` optional.
using Label = Name;

inline bool isMandatory(Label label) {
    return label.text().starts_with('^');
}

struct Leg {
    RoleId to;
    Channel channel;

    bool operator==(const Leg&) const = default;
};

/// Who sends to whom. A choice and a receive have one leg; a send has any number, and with none it
/// names a value that only its sender knows. In a local type the roles are a hint that projection
/// leaves where it can, and are no part of the type.
struct Route {
    enum Side { Global, Out, In };

    Side side = Global;
    RoleId from = {};
    std::vector<Leg> legs = {};

    bool reaches(RoleId role) const;
    bool involves(RoleId role) const { return from == role || reaches(role); }
    std::vector<Channel> channels() const;
    /// Equal as parts of types: hints do not count.
    bool matches(const Route& other) const;
};

struct Type;

struct Branch {
    Label label;
    Expr guard = nullptr;
    const Type* next = nullptr;
    /// In a sum, the roles whose acceptance is awaited; unset means all. Every other role accepts
    /// automatically. With an empty set, the first role to accept settles it.
    std::optional<RoleSet> say = {};
};

const Branch* findBranch(const std::vector<Branch>& branches, Label label);

/// A recursive type. It is closed: its body reads no variable but its parameters and those that
/// the body binds, so a loop means the same wherever it is entered.
struct Loop {
    Name name;
    Parameters parameters = {};
    const Type* body = nullptr;
};

/// A global or a local type (the paper's figure 3.1). The two share all their forms but `Route`,
/// so one graph serves both, with recursion as edges.
struct Type {
    struct End {};
    /// One value. Several values travel as a tuple, which `names` then takes apart.
    struct Message {
        Route route;
        Sort sort;
        std::vector<Name> names = {};
        Expr constraint = nullptr;
        const Type* next = nullptr;

        /// The names with their sorts.
        std::vector<Parameter> bindings() const;
    };
    struct Choice {
        Route route;
        std::vector<Branch> branches;
    };
    struct Sum {
        std::vector<Branch> branches;
    };
    /// Enters or re-enters a loop.
    struct Jump {
        const Loop* loop = nullptr;
        Update update = {};
    };
    /// Local only: a value that others exchanged, and that could be anything.
    struct Secret {
        Parameter variable;
        const Type* next = nullptr;
    };
    /// Local only, and only while a program is being checked: what the role may assume from here on of
    /// messages between others.
    struct Heard {
        Expr fact = nullptr;
        const Type* next = nullptr;
    };
    using Node = std::variant<End, Message, Choice, Sum, Jump, Secret, Heard>;

    Node node;
    Position position = {};
    /// How many branchings and payload types deep it goes, which the reader keeps within bounds.
    int depth = 0;

    template <class T>
    const T* as() const {
        return std::get_if<T>(&node);
    }
    /// Of a choice or a sum, else null.
    const std::vector<Branch>* branches() const;
    /// Of a message or a choice, else null.
    const Route* route() const;
    /// A jump, a secret or what is heard: a step that no process takes.
    bool isSilent() const { return as<Jump>() || as<Secret>() || as<Heard>(); }
    /// What can come next. A jump leads to its loop's body.
    std::vector<const Type*> successors() const;
};

Type* makeType(Arena& arena, Type::Node node, Position position = {});

/// Every node from `root` on, once each, in reading order. It follows a jump only if `enter`, when
/// given, agrees.
std::vector<const Type*> reachable(const Type* root, const std::function<bool(const Loop*)>& enter = {});
/// The nodes from `root` up to and including its jumps.
std::vector<const Type*> region(const Type* root);

/// What a type does first, for messages: "send Int on channel 2".
Phrase describeHead(const Type* type);

} // namespace plenum
