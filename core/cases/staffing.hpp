#pragma once

#include "core/cases/live/summary.hpp"

namespace plenum {

// The prover knows roles and not people. These find where a case that can finish would wait for someone who
// does not exist. They look at the roles of this station, among the `people` who have an account here.

/// The roles that nobody could take any more, if a person answered in `role` as the last one left for them.
std::vector<RoleId> rolesLeftEmpty(const CaseSummary& summary, const Workflow& workflow,
                                   const std::vector<Person>& people, const Person& person, RoleId role);

/// The co-signers of an action for which there is nobody but the person who would propose it.
std::vector<RoleId> rolesWithNoOtherSigner(const CaseSummary& summary, const Action& action,
                                           const std::vector<Person>& people, const Person& person);

} // namespace plenum
