#pragma once

#include "core/workflow/workflow.hpp"

namespace plenum {

struct Verification {
    /// The workflow with the process in the role's place. Absent if there are errors.
    std::optional<Workflow> workflow;
    Style style = Style::Compact;
    Problems problems;
};

/// Checks a hand-written process against a role of a compiled workflow. The channel that it links on
/// gets the matrix's type, whatever the text declares for it, or if it declares none. A process in
/// the paper's style, with a definition per state, is checked against the explicit form.
Verification verifyRole(const Workflow& workflow, RoleId role, std::string_view source);

} // namespace plenum
