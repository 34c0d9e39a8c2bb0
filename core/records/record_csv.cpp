#include "core/base/text.hpp"
#include "core/formats/tables/csv.hpp"
#include "core/records/case_record.hpp"

namespace plenum {

std::string recordCsv(const CaseRecord& record) {
    const Matrix& matrix = record.matrix();
    const CaseSummary& summary = record.summary;
    std::vector<std::vector<std::string>> rows{{"Case", "State", "Patient", "Number", "Workflow", "Round",
                                                "Id", "Action", "Role", "Person", "On behalf", "Time",
                                                "Standing", "Field", "Value", "Unit"}};
    for (const CaseRecord::Step& step : record.steps) {
        const Action& action = matrix[step.action];
        const auto add = [&](const Field& field, const Value& value) {
            rows.push_back({summary.id, cat(nameOf(summary.state)), summary.patient.name,
                            summary.patient.number, summary.workflow, cat(step.round.number), action.id,
                            action.name, matrix[step.stamp.role], step.stamp.person,
                            step.stamp.onBehalf ? "yes" : "no", isoText(step.stamp.at),
                            cat(nameOf(step.standing)), field.name, plainText(value), field.unit});
        };
        for (std::size_t i = 0; step.values && i < action.fields.size(); ++i) {
            add(action.fields[i], (*step.values)[i]);
        }
        if (!step.values || action.fields.empty()) {
            add({}, {});
        }
    }
    return writeCsvFile(rows, ',');
}

} // namespace plenum
