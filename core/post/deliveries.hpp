#pragma once

#include "core/storage/store_context.hpp"

namespace plenum {

/// What the server may have of a case: the tag of each part's name, with the tag of what the server confirmed
/// of it. That is empty while it is in doubt.
using Receipts = std::map<std::string, std::string>;

/// A case on its way to the hospital's record.
struct Delivery {
    /// In place of a time: it waits for an administrator.
    static constexpr DateTime held = DateTime::max();

    std::int64_t journal = 0;
    std::string caseId;
    /// Goes up with each change that the server should get.
    std::int64_t revision = 0;
    std::int64_t failures = 0;
    DateTime due = {};
    /// The whole address of the server's Patient, once the case may have reached the server.
    std::string patient = {};
    /// Why the last try failed, or why this station has nothing to send.
    std::string reason = {};
    /// An earlier release has tried to send it, under ids of its own choosing, and it has not been sent
    /// since.
    bool isFromEarlierRelease = false;
};

/// The queue of them, which is in the store. Use it within a transaction.
class Deliveries {
public:
    /// The secrets that say where they go.
    static constexpr std::string_view serverSetting = "record server";

    explicit Deliveries(StoreContext& context) : context_(context) {}

    /// In the transaction that finishes a case or adds to a finished one. Until a server is first set up, it
    /// does nothing.
    void want(std::int64_t journal);
    /// For those of the cases that have been wanted before.
    void wantAgain(const std::vector<std::string>& cases);
    /// For an open case, if its journal has grown since this was last called. A back-off still holds.
    void wantIfGrown(std::string_view caseId);

    /// The earliest due first.
    std::vector<Delivery> unsent(std::int64_t most = -1);
    /// The latest of those that were settled with a reason, and so never left.
    std::vector<Delivery> passedOver(std::int64_t most);
    /// How many are unsent, or 0 while none of them has failed.
    std::int64_t heldUpCount();
    /// The one to try now, if any.
    std::optional<Delivery> next();

    /// It has not been wanted again since `delivery` was read.
    bool isCurrent(const Delivery& delivery);

    /// Only this station can make one, so that a tag confirms no guess at what was sent.
    std::string tagOf(std::string_view text) const;
    Receipts receiptsOf(const Delivery& delivery);
    void noteReceipts(const Delivery& delivery, const Receipts& receipts);
    /// Before any of the case leaves. False, with nothing noted, unless it is current.
    bool noteLeaving(const Delivery& delivery, std::string_view patient, const Receipts& receipts);
    /// It stays in the queue if the case has been added to meanwhile.
    void settle(const Delivery& delivery, std::string_view reason = {});
    /// It waits half a minute, and twice as long each time, up to an hour. Nothing at all is tried for as
    /// long as `rest`.
    void postpone(const Delivery& delivery, std::string_view reason, Duration rest);
    /// Makes all of them due. A rest that the server asked for still holds.
    void hurry();
    /// For when the server's settings change.
    void endRest();
    /// For a backup, whose cases may be older than what the server has got since. Until `hurry`, none of
    /// them is sent, even if it changes.
    void holdAll();

private:
    std::vector<Delivery> where(std::string_view clauses, std::int64_t most);
    void hold(std::int64_t journal);
    void holdRestored(const std::vector<Database::Row>& journals);

    StoreContext& context_;
};

} // namespace plenum
