#pragma once

#include "core/session/frame.hpp"

namespace plenum {

/// Which arms of a sync are on offer. The guards are kept as a circuit, so that when a loop comes round
/// only the gates behind a changed variable are looked at again.
class Guards {
public:
    explicit Guards(const Process::Sync& sync);

    const Process::Sync& sync() const { return *sync_; }
    void update(const Frames& frames);

    /// The arms whose guards held at the last update, in their order.
    const std::vector<const Arm*>& open() const { return open_; }
    /// Those of them that need no person.
    const std::vector<const Arm*>& openAutomatic() const { return automatic_; }
    const Arm* findOpen(Label label) const;

private:
    /// It holds when `votes` reaches `quorum`. A gate with a `test` is an input, which the evaluator decides.
    struct Gate {
        Expr test = nullptr;
        int quorum = 1;
        int votes = 0;
        /// What a true operand adds to the votes: `not` starts with one and takes it away.
        int weight = 1;
        /// As `readers` and `arms` were last told.
        bool holds = false;
        std::vector<std::size_t> readers = {};
        std::vector<const Arm*> arms = {};

        bool isMet() const { return votes >= quorum; }
    };

    std::size_t addGate(Expr guard, FlatMap<Expr, std::size_t>& known);
    void test(std::size_t input, Evaluator& evaluate);
    void queueIfStale(std::size_t index);
    void propagate();

    const Process::Sync* sync_;
    /// Operands come before their readers.
    std::vector<Gate> gates_;
    std::vector<std::size_t> inputs_;
    FlatMap<Name, std::vector<std::size_t>> inputsReading_;
    /// A heap of the gates whose votes have changed, lowest first.
    std::vector<std::size_t> stale_;
    FlatMap<Label, std::pair<const Arm*, std::size_t>> labels_;
    std::vector<const Arm*> open_;
    std::vector<const Arm*> automatic_;
    Frames::Mark seen_;
};

} // namespace plenum
