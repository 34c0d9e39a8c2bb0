#pragma once

// Small workflows that meet in a patient's chart.

#include "core/document/document.hpp"
#include "core/formats/json.hpp"
#include "tests/support/sample_store.hpp"

#include <nlohmann/json.hpp>

namespace plenum::test {

/// A table as CSV, under a title of its own.
inline FrozenWorkflow frozenAs(const std::string& title, const std::string& csv) {
    Draft draft = must(Edition::thaw(frozenTable(csv)))->draft;
    draft.title = title;
    return must(FrozenWorkflow::of(examineDraft(draft, {})));
}

inline FrozenWorkflow watchWorkflow() {
    return frozenAs("Watch", "Id,Name,Nurse,Doctor,Porter,Fields,Agree,Optional,Repeat,Alert,Calls,Starts\n"
                             "1,Weigh,W,R,N,Weight: number(1) 1..400 kg charted,none,yes,,,,\n"
                             "2,Observe,W,R,N,Pulse: integer /min charted; Score: integer charted = "
                             "floor(Pulse / 20),none,,every 4 h; until 3,"
                             "\"Score >= 7 say \"\"High score\"\"\",Doctor,Infection\n"
                             "3,End,R,W,R,none,none,yes,,,,\n");
}

inline FrozenWorkflow infectionWorkflow() {
    return frozenAs("Infection", "Id,Name,Nurse,Doctor,Fields,Agree,Predecessors,Limit,Co-sign\n"
                                 "1,Order,R,W,Weight: number(1) 1..400 kg from chart within 7 d; Dose: "
                                 "integer mg = round(10 mg/kg * Weight),none,,,\n"
                                 "2,Give penicillin,W,R,Given: integer mg,none,1,\"Given <= Dose; not "
                                 "given(allergic(\"\"penicillin\"\")) or not allergic(\"\"penicillin\"\") "
                                 "else \"\"Allergic\"\"\",Nurse\n");
}

/// At most 4 g in a day, in whichever unit a workflow has it.
inline FrozenWorkflow painWorkflow(const std::string& title, const std::string& unit) {
    return frozenAs(title, "Id,Name,Nurse,Doctor,Fields,Agree,Optional,Repeat,Limit\n"
                           "1,Give,W,R,Amount: number 0..4000 " +
                               unit +
                               " charted as Paracetamol,none,,until 2,"
                               "\"total(Amount, 24 h) in g <= 4 g else \"\"Too much today\"\"\"\n"
                               "2,End,R,W,none,none,yes,,\n");
}

/// A line of `run` in which a role does an action with one value.
inline std::string doing(const std::string& role, const std::string& action, const std::string& field,
                         const std::string& value, bool isNext = false) {
    return jsonText({{"role", role},
                     {"accept", action},
                     {"next", isNext},
                     {"values", field.empty() ? Json::object() : Json{{field, value}}}});
}

} // namespace plenum::test
