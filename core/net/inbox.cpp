#include "core/net/inbox.hpp"

#include "core/base/overloaded.hpp"
#include "core/base/text.hpp"
#include "core/formats/native.hpp"
#include "core/matrix/check.hpp"
#include "core/migrations/releases.hpp"
#include "core/net/halt.hpp"

#include <algorithm>
#include <ranges>

namespace plenum {

namespace {

Problem badWorkflow(const Problems& problems, bool (*counts)(const Problem&)) {
    const auto first = std::ranges::find_if(problems, counts);
    return {"bad-workflow", first == problems.end()
                                ? phrase("Its workflow has errors.")
                                : phrase("Its workflow has errors, the first at %1.", first->where())};
}

/// The case is open already, so it is joined whatever has been found since, and says so.
Result<FrozenWorkflow> vetEarlier(const Draft& draft, MatrixVersion readAs) {
    if (const Problems problems = checkDraft(draft).problems;
        std::ranges::any_of(problems, wasAlwaysRefused)) {
        return badWorkflow(problems, wasAlwaysRefused);
    }
    // An earlier release made its digest of a program too, which can no longer be written.
    FrozenWorkflow frozen = FrozenWorkflow::of(draft, readAs);
    frozen.judge();
    return frozen;
}

} // namespace

Result<FrozenWorkflow> vet(const Invitation& invitation) {
    const auto draft = readNative(invitation.matrix).draft;
    if (draft && invitation.charter.isEarlier) {
        return vetEarlier(*draft, invitation.version);
    }
    Document document = draft ? examineDraft(*draft, {}) : Document();
    if (!draft || !document.isSound()) {
        return badWorkflow(document.problems,
                           [](const Problem& each) { return each.severity == Severity::Error; });
    }
    // Acknowledging is for whoever published it.
    std::erase_if(document.problems,
                  [](const Problem& each) { return each.barsPublishing && !each.isHazard; });
    auto frozen = FrozenWorkflow::of(document);
    if (frozen && frozen->digest() != invitation.charter.workflow) {
        return Problem{"bad-workflow",
                       phrase("Its table is not the one that it names, as this station reads it."),
                       phrase("Publish it again with the same version of Plenum as here.")};
    }
    return frozen;
}

Refusal Inbox::screen(const Invitation& invitation, const StationKey& sender) {
    const Charter& charter = invitation.charter;
    const StationKey& here = store_.stations().key();
    if (charter.mark.empty() || std::ranges::count(charter.placement, charter.conductor) == 0 ||
        std::ranges::count(charter.placement, here) == 0 ||
        std::ranges::count(charter.placement, sender) == 0) {
        return Problem{"bad-invitation", phrase("It does not place a role both here and at its sender.")};
    }
    if (auto refusal = checkCharter(charter)) {
        return refusal;
    }
    // The starter's day may be ahead of this station's.
    if (auto refusal = checkBirth(charter.patient, store_.now() + std::chrono::days(1))) {
        return refusal;
    }
    if (auto refusal = checkVersion(invitation.version)) {
        return refusal;
    }
    return store_.context().database.read([&]() -> Refusal {
        if (store_.repository().has(charter.id)) {
            return Problem{"case-exists", phrase("Another case here has the same id."),
                           phrase("Stop this one, and start it under another.")};
        }
        return store_.stations().checkReach(charter.peersOf(here));
    });
}

std::optional<FrozenWorkflow> Inbox::knownWorkflow(const Invitation& invitation) {
    // The upgrade looked for flaws only in the workflows that were in use here.
    if (invitation.charter.isEarlier || store_.library().checkFitForNewCases(invitation.charter.workflow)) {
        return std::nullopt;
    }
    const auto edition = store_.library().edition(invitation.charter.workflow);
    return edition ? std::optional((*edition)->frozen) : std::nullopt;
}

Result<std::shared_ptr<StoredCase>> Inbox::begin(const Invitation& invitation, const FrozenWorkflow& workflow,
                                                 const StationKey& sender) {
    Charter charter = invitation.charter;
    if (charter.workflow != workflow.digest()) {
        charter.signedWorkflow = std::exchange(charter.workflow, workflow.digest());
    }
    const auto edition = store_.library().keep(workflow);
    if (auto refusal = edition ? screen(invitation, sender) : edition.problem()) {
        return *refusal;
    }
    if (charter.placement.size() != (*edition)->matrix().roles.size()) {
        return Problem{"bad-invitation", phrase("It does not place each role once.")};
    }
    Stamp stamp = invitation.stamp;
    stamp.station = charter.conductor;
    return store_.repository().begin(*edition, charter, stamp);
}

Refusal Inbox::join(const Invitation& invitation, const FrozenWorkflow& workflow, const SentLetter& letter) {
    return store_.repository().change([&]() -> Refusal {
        const Charter& charter = invitation.charter;
        if (const auto begun = begin(invitation, workflow, charter.conductor); !begun) {
            return begun.problem();
        }
        Links links = store_.repository().links();
        links.noteReceived(*links.find(charter.id, charter.conductor), letter.hash);
        return std::nullopt;
    });
}

Refusal Inbox::rejoin(const Invitation& invitation, const FrozenWorkflow& workflow, const StationKey& peer,
                      const std::string& reason) {
    return store_.repository().change([&]() -> Refusal {
        const auto begun = begin(invitation, workflow, peer);
        return begun ? halt(**begun, reason, peer) : begun.problem();
    });
}

Refusal Inbox::take(const PeerLink& link, const SentLetter& letter) {
    return store_.repository().change([&]() -> Refusal {
        const auto stored = store_.repository().open(link.caseId);
        auto read = stored ? readLetter(letter.body, (*stored)->live.edition()) : stored.problem();
        if (!read) {
            return read.problem();
        }
        const LiveCase& live = (*stored)->live;
        const Matrix& matrix = live.edition().matrix();
        if (auto refusal = match(
                read->content,
                [&](const CaseEntry::Received& messages) {
                    return checkMessages(messages, live.charter(), link.peer);
                },
                [&](const CaseEntry::Note& note) {
                    return checkNote(note, read->stamp.role, link.peer, live.charter(), matrix);
                },
                [&](const Amendment& amendment) {
                    return checkAmendment(amendment, link.peer, store_.stations().key(), live.charter(),
                                          matrix);
                },
                [&](const CaseEntry::Acknowledged& acknowledged) {
                    return checkAcknowledgement(acknowledged, read->stamp.role, link.peer, live.charter(),
                                                matrix);
                },
                [](const CaseEntry::Identified& identified) { return checkPatient(identified.patient); },
                [](const CaseEntry::Stopped&) { return Refusal(); })) {
            return refusal;
        }
        // Another workstation may have spoken for the ward meanwhile.
        if (store_.repository().links().find(link.caseId, link.peer).value().received >= letter.number) {
            return Problem{"replayed", phrase("Letter %1 has come before.", letter.number)};
        }
        const bool received = std::holds_alternative<CaseEntry::Received>(read->content);
        Stamp stamp = received ? Stamp{store_.now(), {}} : read->stamp;
        stamp.station = link.peer;
        store_.repository().links().noteReceived(link, letter.hash);
        return std::visit(
            [&](auto& content) { return store_.repository().record(**stored, {stamp, std::move(content)}); },
            read->content);
    });
}

Refusal Inbox::halt(StoredCase& stored, const std::string& reason, const StationKey& heardFrom) {
    store_.repository().links().halt(stored.journal);
    const Stamp stamp{.at = store_.now(), .person = "Plenum", .station = heardFrom};
    return store_.repository().record(stored, {stamp, CaseEntry::Stopped{reason, true}});
}

Refusal Inbox::halt(const PeerLink& link, const std::string& reason, bool heard) {
    return store_.repository().change([&]() -> Refusal {
        const auto stored = store_.repository().open(link.caseId);
        return stored ? halt(**stored, reason, heard ? link.peer : StationKey()) : stored.problem();
    });
}

Refusal Inbox::recover(const PeerLink& link, const Excerpt& excerpt) {
    return store_.repository().change([&]() -> Refusal {
        const auto stored = store_.repository().open(link.caseId);
        if (!stored) {
            return stored.problem();
        }
        const LiveCase& live = (*stored)->live;
        // The rounds of such a case are in no journal, but are worked out from each station's own letters.
        if (live.charter().isEarlier) {
            return std::nullopt;
        }
        auto recovered = readExcerpt(excerpt, link.peer, live);
        if (!recovered) {
            return recovered.problem();
        }
        std::erase_if(recovered->entries, [&](const CaseEntry& entry) { return !live.lacks(entry); });
        if (recovered->entries.empty()) {
            return std::nullopt;
        }
        const Stamp stamp{.at = store_.now(), .person = "Plenum", .station = link.peer};
        return store_.repository().record(**stored, {stamp, std::move(*recovered)});
    });
}

std::string Inbox::reasonForHalt(const PeerLink& link) {
    const auto stored = store_.context().database.read([&] { return store_.repository().open(link.caseId); });
    const std::vector<CaseEvent> events =
        stored ? (*stored)->live.history().events() : std::vector<CaseEvent>();
    for (const CaseEvent& event : events | std::views::reverse) {
        if (event.kind == CaseEvent::Stopped && !event.stamp.role) {
            return event.reason;
        }
    }
    return lossAtSomeStation().english();
}

} // namespace plenum
