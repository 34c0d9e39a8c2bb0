#include "core/hospital/courier.hpp"

#include "core/records/case_record.hpp"
#include "core/storage/journal.hpp"

namespace plenum {

Courier::Courier(Store& store, RecordServer server, std::function<void()> tried)
    : store_(store), queue_(store.context()), tried_(std::move(tried)), client_(std::move(server)) {
    QObject::connect(&timer_, &QTimer::timeout, &timer_, [this] { send(); });
    timer_.start(std::chrono::seconds(3));
}

void Courier::send() {
    if (isBusy()) {
        return;
    }
    const auto next = store_.context().database.read([this] { return Result(queue_.next()); });
    delivery_ = next ? *next : std::nullopt;
    if (delivery_) {
        QTimer::singleShot(0, &timer_, [this] { begin(); });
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

void Courier::begin() {
    const auto view = store_.cases().lookAs(delivery_->caseId, client_.server().roles);
    if (!view) {
        view.problem().code == "not-here" ? end([&] {
            queue_.settle(*delivery_, view.problem().message.english() + " It is for that station to send.");
        })
                                          : fail(view.problem());
        return;
    }
    const auto record = std::make_shared<const CaseRecord>(*view);
    const Patient& patient = record->summary.patient;
    if (record->summary.isWrongPatient) {
        retract(*record);
    } else if (patient.isUnknown || patient.number.empty()) {
        fail({"unknown-patient", phrase("The patient is not identified by a name and a number."),
              phrase("Correct their details in Ward.")});
    } else {
        PatientSearch::run(
            client_, PatientSearch::ByNumber, patient.number,
            [this, record](const Result<PatientSearch::Found>& found) { takePatients(record, found); });
    }
}

// What may have reached someone's record is taken back there, and nothing is put there only to be struck out.
void Courier::retract(const CaseRecord& record) {
    const std::string& place = delivery_->patient;
    if (const std::string base = client_.server().address + '/'; place.starts_with(base + "Patient/")) {
        post(record, place.substr(base.size()));
        return;
    }
    end([&] {
        queue_.settle(*delivery_, place.empty() ? "It was closed as of the wrong patient before it was sent."
                                                : "It was closed as of the wrong patient, and had gone to an "
                                                  "earlier server. Have it struck out there.");
    });
}

void Courier::takePatients(const std::shared_ptr<const CaseRecord>& record,
                           const Result<PatientSearch::Found>& found) {
    if (!found) {
        fail(found.problem(), client_.rest());
        return;
    }
    std::vector<ServerPatient> fitting = found->patients;
    std::erase_if(fitting, [&](const ServerPatient& each) { return !each.fits(record->summary.patient); });
    if (fitting.size() == 1 && !found->hasMore) {
        post(*record, fitting[0].reference);
    } else if (fitting.empty()) {
        fail({"unknown-patient",
              found->patients.empty()
                  ? phrase("The server has no patient with this number.")
                  : phrase("The server has this number under another name or date of birth."),
              phrase("Check the patient's details in Ward.")});
    } else {
        fail({"ambiguous-patient", phrase("The server has several patients with these details."),
              phrase("Have them merged there.")});
    }
}

void Courier::post(const CaseRecord& record, const std::string& patient) {
    const std::string& address = client_.server().address;
    // This is on disk first, since the server may keep the record and never say so.
    const auto isCurrent = store_.context().database.write(
        [&] { return Result(queue_.notePatient(*delivery_, cat(address, '/', patient))); });
    if (!isCurrent || !*isCurrent) {
        isCurrent ? end([] {}) : fail(isCurrent.problem());
        return;
    }
    client_.transact(recordTransaction(record, address, patient),
                     [this, meaning = cat("Sent the record of ", record.matrix()[record.role], " to ",
                                          address)](const Refusal& failure) {
                         if (failure) {
                             fail(*failure, client_.rest());
                             return;
                         }
                         end([&] {
                             queue_.settle(*delivery_);
                             noteAtStation(store_.context(), {}, "export", meaning, delivery_->caseId);
                         });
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
        return Refusal();
    });
    delivery_.reset();
    // With a disk that takes nothing, the same case would come next at once.
    timer_.start(refusal ? std::chrono::seconds(60) : std::chrono::seconds(3));
    if (!refusal) {
        send();
    }
    tried_();
}

} // namespace plenum
