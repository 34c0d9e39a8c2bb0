#pragma once

#include "core/hospital/record_server.hpp"
#include "core/post/deliveries.hpp"

#include <deque>

namespace plenum {

/// A case as the record server should have it, cut into transactions. Each may be sent any number of times.
/// It shares nothing with the store, so one thread may make it and another send it.
class Parcel {
public:
    /// Medplum takes no more in a transaction with a conditional request. That is well within its 50 updates,
    /// and Azure's 500 entries.
    static constexpr std::size_t mostEntries = 8;

    /// How a resource is found on the server.
    enum Addressing : std::uint8_t {
        /// By a conditional request on its identifier. The server chooses its id.
        ByIdentifier,
        /// Under the id that an earlier release gave it. This also gives it its identifier.
        ByEarlierId
    };

    static Result<std::shared_ptr<Parcel>> of(Store& store, const std::string& caseId,
                                              const RecordServer& server);
    Parcel(const Parcel&) = delete;
    Parcel& operator=(const Parcel&) = delete;
    ~Parcel();

    const Patient& patient() const { return patient_; }
    bool isWrongPatient() const { return isWrongPatient_; }
    const std::string& role() const { return role_; }
    /// Where an earlier release would have put the case's Task.
    std::string earlierPlace() const;
    /// There is nothing in it that the server lacks.
    bool isAmong(const Receipts& receipts) const;

    /// Picks out what the server lacks, to be filed on its `patient`.
    void address(const std::string& patient, Receipts receipts, Addressing addressing);
    /// What has been picked out is in doubt here, until it is confirmed.
    const Receipts& receipts() const { return receipts_; }
    bool isDelivered() const { return lacking_.empty(); }
    std::string nextTransaction() const;
    /// The server has kept that transaction.
    void confirm();

private:
    struct Part;

    Parcel();
    static bool isLacking(const Part& part, const Receipts& receipts, Addressing addressing);
    std::size_t partsInNext() const;
    Json entryFor(Json resource, bool keepsExisting) const;

    Patient patient_;
    bool isWrongPatient_ = false;
    std::string role_;
    std::string base_;
    std::string subjectUrl_;
    /// The case's own is first.
    std::vector<Part> parts_;

    Addressing addressing_ = ByIdentifier;
    /// What to put for each reference that the server cannot resolve within a transaction.
    std::map<std::string, std::string> places_;
    Receipts receipts_;
    std::deque<const Part*> lacking_;
};

} // namespace plenum
