#pragma once

#include "core/formats/json.hpp"
#include "core/matrix/scenario.hpp"

namespace plenum {

/// A decision as JSON: a line of `plenum run`, or a step of a saved scenario. `ownKey` is the one
/// further key that the caller reads for itself.
Result<ScenarioStep> readStep(const Json& json, std::string_view ownKey);

Result<std::vector<Scenario>> readScenarios(const Json& json);
Json scenariosJson(const std::vector<Scenario>& scenarios);

/// The refusal of a step that has the wrong shape.
Problem malformedStep(Phrase message);

/// The value of a key that holds a time.
Result<DateTime> readTime(std::string_view key, const Json& value);

} // namespace plenum
