#include "core/hospital/courier.hpp"

#include "core/storage/journal.hpp"

#include <ranges>

namespace plenum {
namespace {

/// The one Patient on whom a case may be filed. `filedOn` is where it has gone before, if anywhere.
Result<std::string> ownerAmong(const PatientSearch::Found& found, const Patient& patient,
                               const std::string& filedOn) {
    const Phrase check = phrase("Check the patient's details in Ward.");
    std::vector<ServerPatient> fitting = found.patients;
    std::erase_if(fitting, [&](const ServerPatient& each) { return !each.fits(patient); });
    if (found.hasMore) {
        return Problem{
            "ambiguous-patient",
            joined({phrase("The server did not list all the patients with this number."), found.warning}),
            phrase("Tell whoever runs it.")};
    }
    if (found.patients.empty()) {
        return Problem{"unknown-patient", phrase("The server has no patient with this number."), check};
    }
    if (fitting.empty()) {
        return Problem{"unknown-patient",
                       phrase("The server has this number under another name or date of birth."), check};
    }
    // Corrections must still reach a record that has gone out of use since the case was filed on it.
    if (fitting.size() == 1 && filedOn.ends_with('/' + fitting[0].reference)) {
        return fitting[0].reference;
    }
    std::erase_if(fitting, [](const ServerPatient& each) { return each.isInactive; });
    if (fitting.empty()) {
        return Problem{
            "inactive-patient", phrase("The server's record of this patient is no longer in use."),
            phrase("Have it made active there, or give the patient their present number in Ward.")};
    }
    if (fitting.size() > 1) {
        return Problem{"ambiguous-patient", phrase("The server has several patients with these details."),
                       phrase("Have them merged there.")};
    }
    return fitting[0].reference;
}

} // namespace

Courier::Courier(Store& store, RecordServer server, std::function<void()> tried)
    : store_(store), queue_(store.context()), tried_(std::move(tried)), client_(std::move(server)) {
    QObject::connect(&timer_, &QTimer::timeout, &timer_, [this] { send(); });
    timer_.start(std::chrono::seconds(3));
}

void Courier::send() {
    if (isBusy()) {
        return;
    }
    // With a disk that takes nothing, they are queued at a later turn.
    std::ignore = queueOpenCases();
    const auto next = store_.context().database.read([this] { return Result(queue_.next()); });
    delivery_ = next ? *next : std::nullopt;
    if (delivery_) {
        readCase();
    }
}

Refusal Courier::hurry() {
    Refusal refusal = store_.context().database.write([this] {
        queue_.hurry();
        return Refusal();
    });
    send();
    return refusal;
}

Refusal Courier::queueOpenCases() {
    const auto open = store_.repository().read([this] {
        CaseRepository::Summaries found;
        std::ranges::copy_if(store_.repository().current(), std::inserter(found, found.end()),
                             [](const auto& each) { return each.second->state == CaseState::Open; });
        return Result(found);
    });
    if (!open) {
        return open.problem();
    }
    if (*open == queued_) {
        return std::nullopt;
    }
    Refusal refusal = store_.context().database.write([&] {
        for (const auto& [id, summary] : *open) {
            if (const auto before = queued_.find(id); before == queued_.end() || before->second != summary) {
                queue_.wantIfGrown(id);
            }
        }
        return Refusal();
    });
    if (!refusal) {
        queued_ = *open;
    }
    return refusal;
}

// A store is for one thread, so the other opens its own.
void Courier::readCase() {
    reading_ = std::async(std::launch::async, [this, path = store_.path(), key = store_.key(),
                                               id = delivery_->caseId, server = client_.server()] {
        const auto read = [&]() -> Result<std::shared_ptr<Parcel>> {
            const auto store = Store::open(path, Store::Use::Read, {}, key);
            return store ? Parcel::of(**store, id, server) : store.problem();
        };
        QMetaObject::invokeMethod(&timer_, [this, parcel = read()] { begin(parcel); }, Qt::QueuedConnection);
    });
}

void Courier::begin(const Result<std::shared_ptr<Parcel>>& parcel) {
    if (!parcel && parcel.problem().code == "not-here") {
        end([&] {
            queue_.settle(*delivery_,
                          parcel.problem().message.english() + " It is for that station to send.");
        });
        return;
    }
    const auto receipts =
        store_.context().database.read([this] { return Result(queue_.receiptsOf(*delivery_)); });
    if (!parcel || !receipts) {
        fail(parcel ? receipts.problem() : parcel.problem());
        return;
    }
    parcel_ = *parcel;
    receipts_ = *receipts;
    const Patient& patient = parcel_->patient();
    if (parcel_->isAmong(receipts_)) {
        end([this] { queue_.settle(*delivery_); });
    } else if (parcel_->isWrongPatient()) {
        retract();
    } else if (patient.isUnknown || patient.number.empty()) {
        fail({"unknown-patient", phrase("The patient is not identified by a name and a number."),
              phrase("Correct their details in Ward.")});
    } else {
        PatientSearch::run(client_, PatientSearch::ByNumber, patient.number,
                           [this](const Result<PatientSearch::Found>& found) { takePatients(found); });
    }
}

// What may have reached someone's record is taken back there, and nothing is put there only to be struck out.
void Courier::retract() {
    const std::string& place = delivery_->patient;
    if (const std::string base = client_.server().address + '/'; place.starts_with(base + "Patient/")) {
        fileOn(place.substr(base.size()));
        return;
    }
    end([&] {
        queue_.settle(*delivery_, place.empty() ? "It was closed as of the wrong patient before it was sent."
                                                : "It was closed as of the wrong patient, and had gone to an "
                                                  "earlier server. Have it struck out there.");
    });
}

void Courier::takePatients(const Result<PatientSearch::Found>& found) {
    if (!found) {
        fail(found.problem(), client_.rest());
    } else if (const auto owner = ownerAmong(*found, parcel_->patient(), delivery_->patient)) {
        fileOn(*owner);
    } else {
        fail(owner.problem());
    }
}

void Courier::fileOn(const std::string& patient) {
    if (!delivery_->isFromEarlierRelease) {
        address(patient, Parcel::ByIdentifier);
        return;
    }
    // Only the server knows whether it kept what that release sent.
    client_.get(parcel_->earlierPlace(), [this, patient](const Result<Json>& task) {
        if (task || task.problem().code == "not-on-server") {
            address(patient, task ? Parcel::ByEarlierId : Parcel::ByIdentifier);
        } else {
            fail(task.problem(), client_.rest());
        }
    });
}

void Courier::address(const std::string& patient, Parcel::Addressing addressing) {
    const std::string place = cat(client_.server().address, '/', patient);
    if (place != delivery_->patient) {
        std::ranges::fill(receipts_ | std::views::values, std::string());
    }
    parcel_->address(patient, receipts_, addressing);
    // This is on disk first, since the server may keep a transaction and never say so.
    const auto isCurrent = store_.context().database.write(
        [&] { return Result(queue_.noteLeaving(*delivery_, place, parcel_->receipts())); });
    if (!isCurrent) {
        fail(isCurrent.problem());
    } else if (*isCurrent) {
        post();
    } else {
        end([] {});
    }
}

void Courier::post() {
    client_.transact(parcel_->nextTransaction(), [this](const Refusal& failure) {
        if (failure) {
            fail(*failure, client_.rest());
            return;
        }
        parcel_->confirm();
        hasSent_ = true;
        if (parcel_->isDelivered()) {
            end([this] { queue_.settle(*delivery_); });
            return;
        }
        // A case that has been amended meanwhile is read again, so that no more of it goes as it was.
        const auto isCurrent =
            store_.context().database.read([this] { return Result(queue_.isCurrent(*delivery_)); });
        if (isCurrent && *isCurrent) {
            post();
        } else {
            end([] {});
        }
    });
}

void Courier::fail(const Problem& problem, Duration rest) {
    const bool isMisplaced = !delivery_->patient.empty() && problem.code.ends_with("-patient");
    end([&] {
        queue_.postpone(
            *delivery_,
            problem.text().english() +
                (isMisplaced
                     ? " The server may still have the case under the patient that it was sent for before."
                     : ""),
            rest);
    });
}

void Courier::end(const std::function<void()>& note) {
    const auto refusal = store_.context().database.write([&] {
        note();
        if (hasSent_) {
            queue_.noteReceipts(*delivery_, parcel_->receipts());
            return noteUse(store_.context(), {}, "export",
                           cat("Sent the record of ", parcel_->role(), " to ", client_.server().address),
                           delivery_->caseId);
        }
        return Refusal();
    });
    delivery_.reset();
    parcel_.reset();
    hasSent_ = false;
    // With a disk that takes nothing, the same case would come next at once.
    timer_.start(refusal ? std::chrono::seconds(60) : std::chrono::seconds(3));
    if (!refusal) {
        send();
    }
    tried_();
}

} // namespace plenum
