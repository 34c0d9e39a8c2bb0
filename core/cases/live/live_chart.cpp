// What a case puts into its patient's chart, and what it has taken from there.

#include "core/base/text.hpp"
#include "core/cases/live/live_case.hpp"
#include "core/workflow/record/queries.hpp"

#include <ranges>

namespace plenum {
namespace {

bool chartsAny(const Action& action, const std::set<std::string>& names) {
    return std::ranges::any_of(action.fields, [&](const Field& field) {
        return !field.chartName.empty() && names.contains(folded(field.chartName));
    });
}

bool isChartedBy(const Performance& step, std::size_t field, const Matrix& matrix) {
    return step.valueOf(field).isGiven() && !sourceOf(step, field, matrix).isGiven();
}

} // namespace

RoleId LiveCase::performerHere(ActionId action) const {
    const std::vector<RoleId> performers = edition_->matrix()[action].performers.members();
    const auto here = std::ranges::find_if(performers, [this](RoleId role) { return hosts(role); });
    return here == performers.end() ? RoleId() : *here;
}

void LiveCase::addEntries(const Performance& step, const std::set<std::string>& names, bool isPending,
                          std::vector<ChartEntry>& entries) const {
    const Matrix& matrix = edition_->matrix();
    const std::vector<Field>& fields = matrix[step.choice->action].fields;
    const CaseEvent* made = isPending ? nullptr : eventOf(step.round);
    for (std::size_t index = 0; index < fields.size(); ++index) {
        if (const Field& field = fields[index]; !field.chartName.empty() &&
                                                isChartedBy(step, index, matrix) &&
                                                names.contains(folded(field.chartName))) {
            entries.push_back({field.chartName, step.valueOf(index), field.unit, step.when, charter_.id,
                               edition_->title, made ? made->stamp.person : "", isPending});
        }
    }
}

std::vector<ChartEntry> LiveCase::awaitedEntries(const std::set<std::string>& names) const {
    std::vector<ChartEntry> entries;
    for (const StandingAnswers::Kept& answer : running().answers().all()) {
        if (answer.isLive() && answer.isOwnEntry() && !running().answers().standsAlone(answer) &&
            chartsAny(edition_->matrix()[answer.choice->action], names)) {
            addEntries(entryIn(edition_->workflow, *answer.choice, answer.decision.inputs), names, true,
                       entries);
        }
    }
    return entries;
}

std::vector<ChartEntry> LiveCase::chartEntries(const std::set<std::string>& names) const {
    std::vector<ChartEntry> entries = awaitedEntries(names);
    for (const ActionId id : edition_->matrix().order) {
        const RoleId role = chartsAny(edition_->matrix()[id], names) ? performerHere(id) : RoleId();
        if (!role) {
            continue;
        }
        // What awaits the conductor has happened all the same.
        const CaseView now = view(role);
        const StepRecord& record = now.ahead().record();
        for (const StepRecord::Key& key : record.stepsOf(id)) {
            addEntries(record[key], names, false, entries);
        }
        if (const Performance* proposal = history_.stop() ? nullptr : record.proposalOf(id)) {
            addEntries(*proposal, names, true, entries);
        }
    }
    return entries;
}

std::vector<ChartEntry> LiveCase::unsettledEntries(const std::set<std::string>& names) const {
    std::vector<ChartEntry> entries;
    for (const ActionId id : edition_->matrix().order) {
        const Action& action = edition_->matrix()[id];
        const RoleId role = chartsAny(action, names) ? performerHere(id) : RoleId();
        if (!role) {
            continue;
        }
        const auto add = [&](DateTime at) {
            std::ranges::transform(action.fields, std::back_inserter(entries), [&](const Field& field) {
                return ChartEntry{field.chartName, {}, {}, at};
            });
        };
        const CaseView now = view(role);
        for (const CaseView::Uncounted& entry : now.uncounted()) {
            if (entry.action == id && !entry.fate && !entry.isOmission && entry.time) {
                add(*entry.time);
            }
        }
        if (const Performance* proposal = history_.stop() ? now.proposal(id) : nullptr;
            proposal && !proposal->isOmission()) {
            add(proposal->when);
        }
    }
    std::erase_if(entries, [&](const ChartEntry& entry) { return !names.contains(folded(entry.name)); });
    return entries;
}

void LiveCase::summariseChart(CaseSummary& summary) const {
    constexpr int mostKept = 2;
    const Matrix& matrix = edition_->matrix();
    std::set<std::string> names;
    for (const ActionId id : matrix.order) {
        const RoleId role = matrix[id].usesChart() ? performerHere(id) : RoleId();
        if (!role) {
            continue;
        }
        summary.asksChart |= matrix[id].asksChart();
        const CaseView now = view(role);
        const StepRecord& record = now.ahead().record();
        for (std::size_t index = 0; index < matrix[id].fields.size(); ++index) {
            const Field& field = matrix[id].fields[index];
            if (field.chartName.empty()) {
                continue;
            }
            names.insert(folded(field.chartName));
            const auto isCharted = [&](const StepRecord::Key& key) {
                return isChartedBy(record[key], index, matrix);
            };
            int kept = 0;
            for (auto key = record.stepsOf(id).rbegin(); key != record.stepsOf(id).rend() && kept < mostKept;
                 ++key) {
                if (isCharted(*key)) {
                    summary.latest.push_back({field.chartName, record[*key].valueOf(index), field.unit,
                                              key->first, charter_.id, edition_->title});
                    ++kept;
                }
            }
        }
    }
    std::ranges::reverse(summary.latest);
    summary.chartNames.assign(names.begin(), names.end());
}

std::optional<Amendment> LiveCase::nextDoubt(const Chart& chart) const {
    const Matrix& matrix = edition_->matrix();
    for (const ActionId id : matrix.order) {
        const RoleId role = matrix[id].asksChart() ? performerHere(id) : RoleId();
        if (!role) {
            continue;
        }
        const CaseView now = view(role);
        const auto isTold = [&](const Amendment& pending) {
            return pending.kind == Amendment::Doubt && pending.action == id;
        };
        if (std::ranges::any_of(now.outstanding().amendments, isTold)) {
            continue;
        }
        const auto doubtOf = [&](const Performance& step,
                                 std::optional<Round> round) -> std::optional<Amendment> {
            for (std::string& what : changesUnder(now.ahead().record(), step, chart)) {
                if (std::ranges::count(step.doubts, what) == 0) {
                    return Amendment{.kind = Amendment::Doubt,
                                     .action = id,
                                     .by = role,
                                     .step = round,
                                     .reason = std::move(what)};
                }
            }
            return std::nullopt;
        };
        for (const Performance* step : {now.record().proposalOf(id), now.record().stepOf(id)}) {
            if (auto doubt = step ? doubtOf(*step, step->round) : std::nullopt) {
                return doubt;
            }
        }
        for (const StandingAnswers::Kept& answer : running().answers().all()) {
            const bool waits = answer.state == StandingAnswers::Kept::Given && answer.isOwnEntry() &&
                               answer.choice->action == id && !running().answers().standsAlone(answer);
            if (auto doubt =
                    waits ? doubtOf(entryIn(edition_->workflow, *answer.choice, answer.decision.inputs), {})
                          : std::nullopt) {
                return doubt;
            }
        }
    }
    return std::nullopt;
}

} // namespace plenum
