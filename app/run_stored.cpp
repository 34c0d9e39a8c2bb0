#include "app/conversation.hpp"
#include "app/report.hpp"
#include "app/stores.hpp"
#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/formats/format.hpp"

#include <algorithm>
#include <iostream>

namespace plenum::app {
namespace {

Result<Charter> charterOf(const Arguments& arguments, const Matrix& matrix, Store& store) {
    Charter charter{arguments.caseId, {arguments.patient, arguments.patientNumber}};
    charter.seed = arguments.seed;
    charter.reason = arguments.reasonToStart;
    charter.sharedRoles = arguments.sharedRoles;
    if (!charter.patient.setBirth(plainNumerals(arguments.born))) {
        return Problem{"wrong-call", phrase("%1 is not a date.", inQuotes(arguments.born)),
                       phrase("Write it as 1961-03-05, or as 1961 if only the year is known.")};
    }
    const auto everyone = store.people().all();
    for (const std::string& pair : arguments.proxies) {
        const std::size_t sign = pair.rfind('=');
        const auto role = everyone ? matrix.findRole(pair.substr(0, sign)) : everyone.problem();
        if (!role) {
            return role.problem();
        }
        const auto person = std::ranges::find(*everyone, folded(pair.substr(sign + 1)),
                                              [](const Person& each) { return folded(each.name); });
        if (sign == std::string::npos || person == everyone->end()) {
            return Problem{"wrong-call", phrase("%1 names nobody.", inQuotes(pair)),
                           phrase("Write --on-behalf ROLE=PERSON.")};
        }
        charter.proxies.push_back({*role, person->id});
    }
    for (const std::string& pair : arguments.placements) {
        const std::size_t sign = pair.rfind('=');
        const auto role = sign == std::string::npos
                              ? Problem{"wrong-call", phrase("%1 places no role.", inQuotes(pair)),
                                        phrase("Write --at ROLE=STATION.")}
                              : matrix.findRole(pair.substr(0, sign));
        const auto station = role ? store.stations().named(pair.substr(sign + 1)) : role.problem();
        if (!station) {
            return station.problem();
        }
        charter.placement.resize(matrix.roles.size());
        if (!std::exchange(charter.placement[role->index()], station->key).empty()) {
            return Problem{"wrong-call", phrase("%1 is placed twice.", matrix[*role])};
        }
    }
    return charter;
}

Exit startCase(const Arguments& arguments, Store& store, const Actor& actor) {
    return withDocument(arguments.file, [&](const Document& document) {
        if (!document.matrix) {
            return refuse(document.path, {"not-a-matrix", phrase("Only a case of a matrix can be stored.")},
                          Exit::BadCall);
        }
        const auto frozen = FrozenWorkflow::of(document);
        if (!frozen) {
            return refuse(document.path, frozen.problem());
        }
        const auto charter = charterOf(arguments, *document.matrix, store);
        const auto started = charter ? store.cases().start(actor, *charter, *frozen) : charter.problem();
        return started ? Exit::Fine : refuseIn(store, started.problem());
    });
}

void warnIfAnotherMatrix(const std::string& path, const Edition& edition) {
    std::optional<Draft> draft = readDraftFile(path).draft;
    if (draft && draft->title.empty()) {
        draft->title = titleFrom(path);
    }
    if (!draft || !edition.frozen.isOf(*draft)) {
        report(path, {{"other-matrix",
                       phrase("The case goes on with the workflow that it started with, not this file's."),
                       {},
                       {},
                       Severity::Note}});
    }
}

/// Resuming under the wrong id must not put one patient's dose into another's record.
Refusal checkWhose(const Arguments& arguments, const RoleView& view) {
    Patient named;
    named.setBirth(plainNumerals(arguments.born));
    const auto fits = [&](const Patient& patient) {
        const auto agrees = [](const std::string& given, const std::string& kept) {
            return given.empty() || bareKey(given) == bareKey(kept);
        };
        return agrees(arguments.patient, patient.name) && agrees(arguments.patientNumber, patient.number) &&
               (arguments.born.empty() ||
                (!patient.birthText().empty() && named.birthText() == patient.birthText()));
    };
    if (!fits(view.summary().patient) && !fits(view.charter().patient)) {
        return Problem{"other-patient",
                       phrase("The case %1 is another patient's.", inQuotes(arguments.caseId)),
                       phrase("Give a new case a new id.")};
    }
    return std::nullopt;
}

Refusal checkPlacement(const Arguments& arguments, Store& store, const RoleView& roleView) {
    const auto wanted = charterOf(arguments, roleView.edition().matrix(), store);
    if (!wanted) {
        return wanted.problem();
    }
    for (std::size_t role = 0; role < wanted->placement.size(); ++role) {
        const StationKey& actual = roleView.summary().roles[role].station;
        if (const StationKey& named = wanted->placement[role];
            !named.empty() && named != (actual.empty() ? store.stations().key() : actual)) {
            return Problem{"wrong-call",
                           phrase("The roles of a case stay where they were placed when it started."),
                           phrase("Leave out --at.")};
        }
    }
    return std::nullopt;
}

/// What the window would show above the form, or ask about. A script cannot be asked, and goes on.
void warnOfCase(Store& store, const Actor& actor, const RoleView& view, bool isNew) {
    const auto warn = [&](const char* code, Phrase message, Phrase remedy) {
        report(store.path(), {{code, std::move(message), std::move(remedy), {}, Severity::Warning}});
    };
    if (const Flaws flaws = store.library().flawsOf(view.charter().workflow); !flaws.empty()) {
        report(store.path(), {warningForCase(flaws)});
    }
    if (view.awaitsCarryingOver()) {
        warn("other-release",
             phrase("This case goes on once the station %1 runs the same release of Plenum as this one.",
                    inQuotes(store.stations().nameOf(view.charter().conductor))),
             phrase("What is done meanwhile can be recorded as an extra entry."));
    }
    if (const auto last = view.entryAheadOf(store.now())) {
        warn("clock-behind",
             phrase("This computer's clock says %1, which is before the case's last entry at %2.",
                    isoText(store.now()), isoText(*last)),
             phrase("Set the clock. The record keeps its order."));
    }
    if (isNew && isImplausiblyOld(view.summary().patient, store.now())) {
        warn("over-120", phrase("By this date of birth, the patient is over 120."),
             phrase("If that is a slip, correct it in the window's Ward."));
    }
    const Patient& patient = view.summary().patient;
    const auto clashes = isNew && (!patient.number.empty() || patient.born)
                             ? store.patients().clashesOf(actor, patient, view.patient().id)
                             : Patients::Clashes();
    for (const auto& [other, clash] : clashes ? *clashes : Patients::Clashes()) {
        if (clash != Clash::SameDetails) {
            warn(
                "patient-clash",
                clash == Clash::SameNumber
                    ? phrase("The number %1 is in the register with another name or date of birth.",
                             inQuotes(patient.number))
                    : phrase(
                          "The patient with the number %1 has the name and date of birth of the one with %2.",
                          inQuotes(patient.number), inQuotes(other->details.number)),
                phrase("They are kept as two patients. In the window's Ward, correct one of them or join "
                       "them."));
        }
    }
}

bool isUnknown(const Result<RoleView>& roleView) {
    return !roleView && roleView.problem().code == "unknown-case";
}

Exit runOn(const Arguments& arguments, Store& store, const Actor& actor, Service& service) {
    using namespace std::chrono_literals;
    const auto look = [&] { return store.cases().look(actor, arguments.caseId); };
    const bool isNew = isUnknown(look());
    if (isNew && !arguments.file.empty()) {
        if (const Exit status = startCase(arguments, store, actor); status != Exit::Fine) {
            return status;
        }
    } else if (isNew && store.stations().own()) {
        std::cerr << store.path() << ": note: Waiting up to two minutes for an invitation to "
                  << inQuotes(arguments.caseId) << ".\n";
        Station::waitUntil([&] { return !isUnknown(look()); }, 2min);
    }
    const auto roleView =
        isNew && !arguments.file.empty() ? look() : store.cases().open(actor, arguments.caseId);
    if (const auto refusal = roleView ? checkWhose(arguments, *roleView) : roleView.problem()) {
        return refuseIn(store, *refusal);
    }
    if (const auto refusal = isNew ? std::nullopt : checkPlacement(arguments, store, *roleView)) {
        return refuseIn(store, *refusal);
    }
    if (!isNew && !arguments.file.empty()) {
        warnIfAnotherMatrix(arguments.file, roleView->edition());
    }
    warnOfCase(store, actor, *roleView, isNew);
    return converse(store, actor, arguments.caseId, service);
}

} // namespace

Exit runStored(const Arguments& arguments) {
    return withService(arguments, arguments.file.empty() ? Store::Use::Resume : Store::Use::Work, runOn);
}

} // namespace plenum::app
