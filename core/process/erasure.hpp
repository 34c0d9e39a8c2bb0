#pragma once

#include "core/process/checker.hpp"

namespace plenum {

/// The paper's erasure (section 4): the same program with no symmetric sum, in the same arena.
///
/// Every session gains a conductor, started beside the link of role 1. At a sum each role selects
/// the set of labels that it accepts, and the conductor picks a common one and tells everyone. A
/// guisync accepts with its default inputs. The output is exponential, so it is refused, with an
/// estimate, where its text would pass `mostBytes`.
Result<const Process*> erase(const TypedProgram& typed, std::size_t mostBytes);

} // namespace plenum
