#pragma once

#include "core/cases/role_view.hpp"

namespace plenum {

/// All that one role may read of a case, as plain data. Every export is made from this alone.
struct CaseRecord {
    /// One doing of an action.
    struct Step {
        enum Standing { Current, Replaced, Undone };

        ActionId action;
        Round round;
        /// Its performer, and when it was agreed.
        Stamp stamp;
        Standing standing = Current;
        /// One per field, if the role may read the action.
        std::optional<Values> values = {};
        /// The round of the action's step before this one, if it had one.
        std::optional<Round> replaces = {};
    };

    explicit CaseRecord(const RoleView& roleView);

    const Matrix& matrix() const { return *sharedMatrix; }

    std::shared_ptr<const Matrix> sharedMatrix;
    CaseSummary summary;
    RoleId role;
    /// Tells the case from any other, here or elsewhere, and is the same at all its stations.
    std::string origin;
    /// In order.
    std::vector<Step> steps;
    std::vector<ActionId> skipped;
    /// Agreed, but its values have yet to arrive here, so it is not among the steps.
    std::optional<ActionId> awaited;
    /// Good while the store is open.
    std::vector<CaseEvent> history;
};

std::string_view nameOf(CaseRecord::Step::Standing standing);
std::string_view nameOf(CaseEvent::Kind kind);

/// These are described in docs/commands.md, and the Bundle in docs/interchange.md.
std::string recordJson(const CaseRecord& record);
std::string recordCsv(const CaseRecord& record);
std::string recordFhir(const CaseRecord& record);

} // namespace plenum
