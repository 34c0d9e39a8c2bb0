#include "core/store/live_case.hpp"

#include "core/workflow/case_view.hpp"

#include <algorithm>

namespace plenum {
namespace {

std::optional<Need> needOf(const CaseView& view, const Seat& seat, const std::optional<Need>& before,
                           DateTime now) {
    const Choice* choice = view.need();
    if (!choice) {
        return std::nullopt;
    }
    const Matrix& matrix = view.matrix();
    return Need{matrix[choice->action].name, choice->by == seat.role() ? "" : matrix[choice->by],
                view.statusOf(choice->action) == CaseView::Status::Done,
                seat.answerTo(choice->label) == Answer::Rejected, before ? before->since : now};
}

} // namespace

LiveCase::LiveCase(std::shared_ptr<const Edition> edition, Charter charter)
    : edition_(std::move(edition)), charter_(std::move(charter)),
      gathering_(*edition_->workflow.protocol, edition_->workflow.programs, charter_.seed),
      chronicle_(edition_->workflow) {}

Refusal LiveCase::decide(RoleId role, CaseEntry::Decided& decided) {
    if (!role || !gathering_.hosts(role)) {
        return Problem{"not-here", "That role is not at this station."};
    }
    auto refusal = gathering_.decide(role, decided.decision);
    // The engine may have voted again since, to finish the case.
    for (std::size_t index = seen_; !refusal && index < gathering_.messages().size(); ++index) {
        if (const auto* vote = gathering_.messages()[index].as<Message::Vote>()) {
            decided.serial = vote->serial;
            break;
        }
    }
    return refusal;
}

Refusal LiveCase::apply(CaseEntry& entry) {
    if (auto* decided = std::get_if<CaseEntry::Decided>(&entry.input)) {
        if (auto refusal = decide(entry.stamp.role, *decided)) {
            return refusal;
        }
    }
    entry.agreed.clear();
    for (; seen_ < gathering_.messages().size(); ++seen_) {
        const Message& message = gathering_.messages()[seen_];
        if (const auto* announcement = message.as<Message::Announcement>();
            announcement && message.to == RoleId{1}) {
            entry.agreed.push_back({message.round, *announcement});
        }
    }
    chronicle_.note(entry);
    return std::nullopt;
}

void LiveCase::resume(std::vector<RoleSnapshot> snapshot) {
    gathering_.resume(std::move(snapshot));
    seen_ = gathering_.messages().size();
}

CaseSummary LiveCase::summarise(const CaseSummary& before) const {
    const Matrix& matrix = edition_->matrix();
    const CaseEvent& last = chronicle_.events().back();
    CaseSummary summary{charter_.id, CaseState::Open, charter_.patient, edition_->title, charter_.version};
    summary.changed = last.stamp.at;
    summary.sharedRoles = charter_.sharedRoles;
    for (const RoleId role : rolesUpTo(matrix.roleCount())) {
        const CaseView view(edition_->workflow, seat(role));
        const auto count = [&](CaseView::Status status) {
            return std::ranges::count(matrix.order, status, [&](ActionId id) { return view.statusOf(id); });
        };
        summary.done = count(CaseView::Status::Done);
        summary.steps = std::ssize(matrix.actions) - count(CaseView::Status::Skipped);
        summary.state = view.isComplete()   ? CaseState::Complete
                        : chronicle_.stop() ? CaseState::Stopped
                                            : CaseState::Open;
        summary.roles.push_back({matrix[role]});
        if (summary.state == CaseState::Open) {
            // A role that has just answered has not been kept waiting.
            const bool hasWaited = role.index() < before.roles.size() && last.stamp.role != role;
            summary.roles.back().need =
                needOf(view, seat(role), hasWaited ? before[role].need : std::nullopt, summary.changed);
        }
    }
    for (const auto& [role, person] : charter_.proxies) {
        summary.roles.at(role.index()).proxy = person;
    }
    for (const CaseEvent& event : chronicle_.events()) {
        if (event.kind <= CaseEvent::Rejected && !event.stamp.onBehalf) {
            auto& answerers = summary.roles[event.stamp.role.index()].answerers;
            if (std::ranges::count(answerers, event.stamp.personId) == 0) {
                answerers.push_back(event.stamp.personId);
            }
        }
    }
    return summary;
}

} // namespace plenum
