#pragma once

#include "core/process/process.hpp"
#include "core/types/protocol.hpp"

namespace plenum {

/// What the type checker learned about an action on a session.
struct Usage {
    RoleId role;
    /// At a link, the session's protocol.
    const Protocol* protocol = nullptr;
    /// At a sync, the sum that it answers.
    const Type::Sum* sum = nullptr;
};

/// A program that has passed the type checker, which alone can make one. The engine runs nothing
/// else, and erasure works from what is recorded here.
class TypedProgram {
public:
    const Program& program() const { return program_; }
    /// For a link, a select or a sync of this program.
    const Usage& usageAt(const Process* process) const { return usages_.at(process); }
    /// The protocols of its links, in reading order, and then of channels that nothing links on.
    const std::vector<const Protocol*>& protocols() const { return protocols_; }
    /// How many roles the sessions of a shared channel have.
    int rolesOn(const Sort& channel) const;

private:
    friend class TypeChecker;
    explicit TypedProgram(Program program) : program_(std::move(program)) {}

    Program program_;
    std::unordered_map<const Process*, Usage> usages_;
    std::vector<const Protocol*> protocols_;
    /// For the types that do not state it, as their links and the channels matched with them show.
    std::unordered_map<const Type*, int> roleCounts_;
};

struct Typing {
    /// Null if there are errors.
    std::shared_ptr<const TypedProgram> typed;
    Problems problems;
};

/// Checks programs of one arena against their types (the paper's figure 3.2, with guards and
/// constraints). Each branch reports its first error, and the other branches are still checked.
///
/// A program that fails is checked once more, with what each role may assume of messages between others. Most
/// need none of that, and then pay nothing for it.
class TypeChecker {
public:
    /// `roleNames`, when given, are used in messages about sessions of that many roles.
    explicit TypeChecker(std::shared_ptr<Arena> arena, std::vector<std::string> roleNames = {})
        : arena_(std::move(arena)), roleNames_(std::move(roleNames)), projections_(*arena_) {}

    Typing check(const Process* main);

    /// The coherent protocol of `global` for a session of `roles`, made once.
    Result<const Protocol*> protocolOf(const Type* global, int roles);

private:
    class Derivation;

    /// What it takes a walk over a global type to learn. Each role of a table asks it of the same one.
    struct Outline {
        std::vector<const Type*> parts;
        int highestRole = 0;
        bool hasSum = false;
    };

    const Outline& outlineOf(const Type* global);

    std::shared_ptr<Arena> arena_;
    std::vector<std::string> roleNames_;
    Projections projections_;
    Projections withHearsay_{*arena_, Projections::WithHearsay};
    std::map<std::pair<const Type*, int>, Result<const Protocol*>> protocols_;
    std::unordered_map<const Type*, Outline> outlines_;
};

} // namespace plenum
