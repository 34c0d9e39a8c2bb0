#include "ui/ward/board_lines.hpp"

#include <unordered_map>

namespace plenum::ui {

std::string BoardLine::key() const {
    return cat(patient->id(), '\n', row ? row->item.summary->id : "", '\n', alert ? alert->key : "");
}

RoleId BoardLine::calledRole() const {
    for (std::size_t index = 0; alert && index < row->item.summary->roles.size(); ++index) {
        if (const CaseSummary::Role& role = row->item.summary->roles[index];
            role.isCalledBy(*alert) && std::ranges::count(role.alerts, alert->key, &Alert::key) > 0) {
            return RoleId::at(index);
        }
    }
    return {};
}

std::vector<BoardLine> linesOf(std::vector<PatientRow> patients) {
    std::vector<BoardLine> lines;
    for (PatientRow& each : patients) {
        const auto patient = std::make_shared<const PatientRow>(std::move(each));
        for (const BoardRow& row : patient->cases) {
            std::ranges::transform(row.alerts, std::back_inserter(lines),
                                   [&](const Alert* alert) { return BoardLine{patient, &row, alert}; });
        }
        std::ranges::transform(patient->cases, std::back_inserter(lines),
                               [&](const BoardRow& row) { return BoardLine{patient, &row}; });
        if (patient->cases.empty()) {
            lines.push_back({patient});
        }
    }
    return lines;
}

std::vector<BoardLine> heldInPlace(std::vector<BoardLine> shown, const std::vector<BoardLine>& fresh) {
    std::unordered_map<std::string, std::size_t> places;
    for (BoardLine& line : shown) {
        places.emplace(line.key(), places.size());
        line.isGone = true;
    }
    for (const BoardLine& line : fresh) {
        const auto place = places.find(line.key());
        (place == places.end() ? shown.emplace_back() : shown[place->second]) = line;
    }
    return shown;
}

} // namespace plenum::ui
