#pragma once

#include "core/process/checker.hpp"

#include <set>

namespace plenum::test {

/// A process in the middle of a run, with the type that each of its sessions has reduced to.
struct NaiveThread {
    struct Held {
        int session = 0;
        RoleId role;
        int roles = 0;
        const Type* type = nullptr;
        /// The secrets that it has passed, and what it has learned of them.
        std::vector<Type::Node> past = {};
    };

    const Process* at;
    std::map<std::string, std::pair<Name, Value>> values = {};
    NameMap<Held> sessions = {};
    /// The `nu` and `def` forms that it has passed.
    std::vector<const Process*> declarations = {};
};

/// Every run of a small program by the paper's reduction rules, applied directly and with atomic
/// sums, as a check on the interpreter and on erasure. A run lists what was sent, received and shown
/// on channels up to `lastVisible`, and ends in "stuck" unless every process ended. `visit` sees each
/// process after each step.
std::set<std::string> allRuns(const TypedProgram& typed, Channel lastVisible,
                              const std::function<void(const NaiveThread&)>& visit = {});

} // namespace plenum::test
