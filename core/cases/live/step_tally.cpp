#include "core/cases/live/step_tally.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <charconv>

namespace plenum {
namespace {

/// The views of the roles at this station, each made when it is first needed.
class HostedViews {
public:
    explicit HostedViews(const LiveCase& live) : live_(live) {}

    /// That of one of the roles, or null if none is here.
    const CaseView* ofAny(const RoleSet& roles) {
        for (const RoleId role : roles.members()) {
            if (live_.hosts(role)) {
                return views_.contains(role) ? &views_.at(role)
                                             : &views_.emplace(role, live_.view(role)).first->second;
            }
        }
        return nullptr;
    }

private:
    const LiveCase& live_;
    std::map<RoleId, CaseView> views_;
};

} // namespace

StepTally tallyOf(const LiveCase& live) {
    const Matrix& matrix = live.edition().matrix();
    const CaseHistory& history = live.history();
    StepTally tally{live.charter().workflow, history.events().front().stamp.at};
    HostedViews views(live);
    for (const Performance* step : views.ofAny(RoleSet::upTo(matrix.roleCount()))->inOrderOfTime()) {
        if (!step->counts()) {
            continue;
        }
        const ActionId id = step->choice->action;
        // A role here may be a round behind another.
        const auto as = [&](const RoleSet& roles) {
            const CaseView* view = views.ofAny(roles);
            return view ? view->record().of(step->round) : nullptr;
        };
        const Performance* read = as(matrix[id].readers);
        const Performance* timed = as(live.edition().workflow.formulas->timekeepersOf(id));
        const Duration wait = std::max(step->when - step->readyAt, Duration());
        tally.steps.push_back({id, step->when, step->isExtra ? std::nullopt : std::optional(wait),
                               step->isOmission(), read && !read->overridden.empty(),
                               timed && !step->isOmission() && step->when > timed->due.value_or(step->when)});
    }
    return tally;
}

std::string tallyText(const StepTally& tally) {
    std::string text = cat(tally.workflow, ' ', tally.started.time_since_epoch().count());
    for (const auto& [action, time, wait, isOmission, isOverridden, isLate] : tally.steps) {
        text += cat(' ', action.index, ' ', (time - tally.started).count(), ' ', wait ? wait->count() : -1,
                    ' ', (isOmission ? 1 : 0) + (isOverridden ? 2 : 0) + (isLate ? 4 : 0));
    }
    return text;
}

StepTally readTally(std::string_view text) {
    const char* next = std::ranges::find(text, ' ');
    const auto number = [&] {
        std::int64_t read = 0;
        next = next == text.end() ? next : std::from_chars(next + 1, text.end(), read).ptr;
        return read;
    };
    StepTally tally{std::string(text.begin(), next), DateTime(Duration(number()))};
    while (next != text.end()) {
        const ActionId action{static_cast<std::size_t>(number())};
        const DateTime time = tally.started + Duration(number());
        const Duration wait(number());
        const auto flags = static_cast<unsigned>(number());
        tally.steps.push_back({action, time, wait < Duration() ? std::nullopt : std::optional(wait),
                               (flags & 1U) != 0, (flags & 2U) != 0, (flags & 4U) != 0});
    }
    return tally;
}

} // namespace plenum
