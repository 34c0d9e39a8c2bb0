#include "core/store/stored_script.hpp"

#include "core/document/script.hpp"
#include "core/formats/json.hpp"
#include "core/workflow/replay.hpp"
#include "core/workflow/view/case_view.hpp"

#include <nlohmann/json.hpp>

#include <utility>

namespace plenum {
namespace {

/// That the whole case was stopped while the role had work in it. Only a stored case can have this concern.
const Concern* stopConcernOf(const RoleView& roleView) {
    const std::vector<Concern>& concerns = roleView.summary()[roleView.role()].concerns;
    const auto found = std::ranges::find(concerns, ConcernKind::CaseStopped, &Concern::kind);
    return found == concerns.end() ? nullptr : &*found;
}

void addStopConcern(Json& state, const RoleView& roleView) {
    if (const Concern* concern = stopConcernOf(roleView)) {
        const Matrix& matrix = roleView.edition().matrix();
        state["concerns"].push_back(
            {{"role", matrix[roleView.role()]},
             {"kind", nameOf(concern->kind)},
             {"action", std::ranges::find(matrix.actions, concern->action, &Action::name)->id}});
    }
}

} // namespace

Result<std::string> StoredScript::state(const Refusal& refusal) {
    return stateSince(SIZE_MAX, refusal);
}

Result<std::string> StoredScript::answer(std::string_view line) {
    if (const Refusal unreached = store_.ward() ? store_.ward()->catchUp() : std::nullopt) {
        return state(unreached);
    }
    const auto own = cases_.lookInEveryRole(actor_, id_);
    if (!own) {
        return own.problem();
    }
    const std::size_t steps = own->front().view().ledger().changes();
    return stateSince(steps, apply(*own, line));
}

std::optional<Round> StoredScript::awaitedBy(std::string_view line) {
    Json json;
    if (parseJson(line, json) || !json.is_object() || json.size() != 1 ||
        !json.value("wait", Json()).is_number_unsigned()) {
        return std::nullopt;
    }
    return Round{
        static_cast<std::int64_t>(std::min<std::uint64_t>(json["wait"].get<std::uint64_t>(), INT64_MAX))};
}

bool StoredScript::hasReached(Round round) {
    return std::ranges::all_of(roleViews(), [round](const RoleView& roleView) {
        const CaseView view = roleView.view();
        // After the last step, the case is complete only once the conductor has said so.
        return std::cmp_greater_equal(view.ledger().changes(), round.number) &&
               (view.isComplete() || !view.choices().empty()) && !view.awaited() &&
               !roleView.awaitsCarryingOver();
    });
}

bool StoredScript::isBetweenRounds(std::string_view line) {
    const auto read = readScriptLine(line);
    const bool isKept = read && read->span == Span::Kept && read->step.verb != ScenarioStep::Withdraw;
    return read && std::ranges::any_of(roleViews(), [isKept](const RoleView& view) {
               return view.awaitsCarryingOver() ||
                      (isKept && view.summary().state == CaseState::Open && !view.seat().isOffering());
           });
}

bool StoredScript::hasEnded() {
    const auto roleView = cases_.look(actor_, id_);
    return !roleView || roleView->summary().state != CaseState::Open;
}

bool StoredScript::isShared() {
    const auto roleView = cases_.look(actor_, id_);
    return roleView && (roleView->charter().isShared() || store_.ward());
}

std::vector<RoleView> StoredScript::roleViews() {
    auto own = cases_.lookInEveryRole(actor_, id_);
    return own ? std::move(*own) : std::vector<RoleView>();
}

Refusal StoredScript::apply(const std::vector<RoleView>& views, std::string_view text) {
    const Matrix& matrix = views.front().edition().matrix();
    if (clockSetBy(text)) {
        return Problem{"malformed", phrase("A stored case goes by this computer's clock."),
                       phrase("Give a step its time with “at”.")};
    }
    const auto line = readScriptLine(text);
    if (const auto note = line ? std::nullopt : noteIn(text, matrix)) {
        return *note ? cases_.addNote(actor_, id_, (*note)->role, {(*note)->text, (*note)->about})
                     : note->problem();
    }
    if (const auto sighting = line ? std::nullopt : sightingIn(text, matrix)) {
        return *sighting ? see(**sighting) : sighting->problem();
    }
    const auto role = line ? matrix.findRole(line->step.role) : line.problem();
    if (!role) {
        return role.problem();
    }
    // Looking in a role that is not the person's says why it is not.
    const auto known = std::ranges::find(views, *role, &RoleView::role);
    const Result<RoleView> own = known != views.end() ? *known : cases_.look(actor_, id_, *role);
    if (!own) {
        return own.problem();
    }
    // An answer that has been overtaken is read as its sender saw the case, so that its entries can be kept.
    const auto action = matrix.findAction(line->step.action);
    const auto seen = std::ranges::find(shown_, *role, &RoleView::role);
    if (const CaseEvent* event =
            action && seen != shown_.end() ? own->overtakerOf(*action, seen->shown()) : nullptr) {
        const auto act = actFor(seen->view(), line->step, store_.now());
        return act ? cases_.act(actor_, id_, *role, {*act}, line->span, seen->shown())
                   : overtakenBy(*event, matrix);
    }
    const auto act = actFor(own->view(), line->step, store_.now(), line->round);
    const RoleView& basis = seen == shown_.end() || line->round ? *own : *seen;
    return act ? cases_.act(actor_, id_, *role, {*act}, line->span, basis.shown()) : act.problem();
}

Refusal StoredScript::see(const ScriptSighting& sighting) {
    const auto own = cases_.look(actor_, id_, sighting.role);
    if (!own) {
        return own.problem();
    }
    const Matrix& matrix = own->edition().matrix();
    std::vector<std::string> keys = concernKeysOf(own->view(), sighting.action);
    if (const Concern* stop = stopConcernOf(*own); stop && stop->action == matrix[sighting.action].name) {
        keys.push_back(stop->key);
    }
    Refusal refusal = keys.empty() ? nothingToSee(sighting, matrix) : Refusal();
    for (const std::string& key : keys) {
        refusal = refusal ? refusal : cases_.acknowledge(actor_, id_, sighting.role, key);
    }
    return refusal;
}

Result<std::string> StoredScript::stateSince(std::size_t steps, const Refusal& refusal) {
    const auto looked = cases_.lookInEveryRole(actor_, id_);
    if (!looked) {
        return looked.problem();
    }
    const std::vector<RoleView>& own = *looked;
    const RoleView& first = own.front();
    if (store_.ward()) {
        shown_ = own;
    }
    std::vector<CaseView> views;
    std::ranges::transform(own, std::back_inserter(views), &RoleView::view);
    std::vector<StandingAnswers::Lapse> lapses;
    for (const RoleView& roleView : own) {
        std::ranges::move(roleView.lapses(), std::back_inserter(lapses));
    }
    Json state = stateJson(views, refusal, steps, lapses, first.summary().state == CaseState::Stopped);
    std::ranges::for_each(own, [&](const RoleView& roleView) { addStopConcern(state, roleView); });
    if (!first.charter().isShared()) {
        return printedJson(state);
    }
    const Matrix& matrix = first.edition().matrix();

    state.update({{"pending", Json::array()}, {"late", state.value("late", Json::array())}});
    for (const RoleView& roleView : own) {
        const auto answerTo = [&](const Choice& choice) {
            Json json{{"role", matrix[roleView.role()]}};
            json.update(choiceJson(matrix, choice));
            return json;
        };
        for (const Choice& choice : roleView.edition().workflow.vocabulary->choices()) {
            if (roleView.seat().isPending(choice.label)) {
                state["pending"].push_back(answerTo(choice));
            }
        }
        for (const StandingAnswers::Kept& kept : roleView.suspendedAnswers()) {
            if (kept.state == StandingAnswers::Kept::Queued) {
                state["pending"].push_back(answerTo(*kept.choice));
            }
        }
        for (const CaseView view = roleView.view();
             const Amendment& amendment : view.outstanding().amendments) {
            constexpr std::array kinds{"strike", "extra", "sign", "strike"};
            if (const std::string& role = matrix[amendment.by];
                amendment.by == roleView.role() && amendment.kind != Amendment::Doubt) {
                state["pending"].push_back({{"role", role},
                                            {"action", matrix[amendment.action].id},
                                            {"by", role},
                                            {"kind", kinds.at(amendment.kind)}});
            }
        }
    }
    return printedJson(state);
}

} // namespace plenum
