#pragma once

#include "core/matrix/vocabulary.hpp"

namespace plenum {

/// A matrix as a global type, with the means to tell from a place in it how far a case has come.
struct Encoding {
    const Type* global = nullptr;

    /// Compact: per action, conditions on the loop's state.
    std::vector<Expr> done = {};
    std::vector<Expr> skipped = {};
    /// Version 2: per action, more of the same.
    struct Progress {
        /// When something is due, or missing. Only its `readers` can work it out.
        struct Deadline {
            Expr time;
            RoleSet readers;
            /// It is that of the loop's next cycle.
            bool isNext = false;
        };

        Expr settled = nullptr;
        Expr omitted = nullptr;
        /// Of a head: the number of its cycle, and the most that there can be if that is known.
        Expr cycle = nullptr;
        Expr times = nullptr;
        Expr isFinished = nullptr;
        Expr expectsMore = nullptr;
        /// They may read the variable of `Reference::Start`.
        std::vector<Deadline> deadlines = {};
    };
    std::vector<Progress> progress = {};
    /// Version 2: by label.
    NameMap<Speech> speeches = {};

    /// Explicit: the done actions of each state, by the name of its loop.
    NameMap<std::vector<bool>> states = {};
};

/// One recursive sum, with a Boolean per action and a guard per branch. Its size follows the size
/// of the table. This is the form that runs.
Encoding encodeCompact(const Matrix& matrix, const Vocabulary& vocabulary);

/// The same, for version 2.
Encoding encodeCare(const Matrix& matrix, const Vocabulary& vocabulary);

Speech speechOf(const Choice& choice, const Vocabulary& vocabulary, const Encoding& encoding);

/// Where the parts of a version 2 entry stand among its inputs: the fields, the time, the reason, and for
/// each caution whether it failed. An omission has no fields or cautions, and a retraction only the reason.
/// `today` and `start` come last, where they are needed.
struct EntryLayout {
    EntryLayout(const Matrix& matrix, const Choice& choice)
        : fields(choice.kind == Choice::Do ? matrix[choice.action].fields.size() : 0), time(fields),
          reason(choice.isEntry() ? time + 1 : 0), firstCaution(reason + 1) {}

    std::size_t fields;
    std::size_t time;
    std::size_t reason;
    std::size_t firstCaution;
};

struct StateCount {
    /// The complete state included.
    std::size_t states = 0;
    std::size_t branches = 0;
};

/// The paper's encoding (section 5): one sum per set of done actions, shared as a graph. It refuses
/// a table with conditions, or with too many states.
Result<Encoding> encodeExplicit(const Matrix& matrix, const Vocabulary& vocabulary);
Result<StateCount> countStates(const Matrix& matrix);

/// A reason why the explicit form cannot be given, with the advice to use the compact one.
Problem explicitRefusal(std::string code, const Phrase& reason);

} // namespace plenum
