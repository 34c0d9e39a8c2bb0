#include "core/post/deliveries.hpp"

namespace plenum {
namespace {

constexpr std::string_view restSetting = "record server rests until";
/// In a backup: the last journal that it was made with.
constexpr std::string_view heldSetting = "deliveries held up to";
constexpr Duration longestRest = std::chrono::hours(24);
constexpr Duration longestBackOff = std::chrono::hours(1);

} // namespace

void Deliveries::want(std::int64_t journal) {
    if (context_.hasEverHadSecrets(serverSetting)) {
        holdRestored(context_.database.run(
            "INSERT INTO deliveries (journal, wanted) VALUES (?, 1) ON CONFLICT DO UPDATE "
            "SET wanted = wanted + 1, due = 0 RETURNING journal",
            journal));
    }
}

void Deliveries::wantAgain(const std::vector<std::string>& cases) {
    for (const std::string& id : cases) {
        holdRestored(context_.database.run(
            "UPDATE deliveries SET wanted = wanted + 1, due = 0 WHERE journal = (SELECT "
            "journal FROM cases WHERE id = ?) RETURNING journal",
            id));
    }
}

void Deliveries::wantIfGrown(std::string_view caseId) {
    holdRestored(
        context_.database.run("INSERT INTO deliveries (journal, wanted, noticed) SELECT journal, 1, length "
                              "FROM cases JOIN journals ON journals.id = journal WHERE cases.id = ? "
                              "ON CONFLICT DO UPDATE SET wanted = wanted + 1, noticed = excluded.noticed "
                              "WHERE noticed != excluded.noticed RETURNING journal",
                              caseId));
}

void Deliveries::holdRestored(const std::vector<Database::Row>& journals) {
    for (const Database::Row& row : journals) {
        if (row.integer(0) <= std::atoll(context_.setting(heldSetting).c_str())) {
            hold(row.integer(0));
        }
    }
}

std::vector<Delivery> Deliveries::where(std::string_view clauses, std::int64_t most) {
    std::vector<Delivery> found;
    for (const auto& row :
         context_.database.run(cat("SELECT journal, id, wanted, failures, due, patient, reason, earlier FROM "
                                   "deliveries JOIN cases USING (journal) WHERE ",
                                   clauses, " LIMIT ?"),
                               most)) {
        const std::int64_t journal = row.integer(0);
        // One row that has been altered must not hold up the others.
        const Bytes patient = context_.seal.open(sealed::deliveredTo, row.text(5), journal);
        found.push_back(
            {.journal = journal,
             .caseId = row.text(1),
             .revision = row.integer(2),
             .failures = row.integer(3),
             .due = DateTime(Duration(row.integer(4))),
             .patient = patient.empty() && !row.text(5).empty() ? "a place that cannot be read" : patient,
             .reason = context_.seal.open(sealed::whyUnsent, row.text(6), journal),
             .isFromEarlierRelease = row.integer(7) != 0});
    }
    return found;
}

std::vector<Delivery> Deliveries::unsent(std::int64_t most) {
    return where("sent < wanted ORDER BY due", most);
}

std::vector<Delivery> Deliveries::passedOver(std::int64_t most) {
    return where("sent >= wanted AND length(reason) > 0 ORDER BY journal DESC", most);
}

std::int64_t Deliveries::heldUpCount() {
    return context_.database.run("SELECT count(*) * (max(failures) > 0) FROM deliveries WHERE sent < wanted")
        .at(0)
        .integer(0);
}

std::optional<Delivery> Deliveries::next() {
    // A wait longer than any that is set comes of a clock that has been put back.
    const auto lasts = [now = context_.now()](DateTime until, Duration longest) {
        return until > now && until - now <= longest;
    };
    const std::vector<Delivery> first = unsent(1);
    const DateTime rested(Duration(std::atoll(context_.setting(restSetting).c_str())));
    if (first.empty() || first[0].due == Delivery::held || lasts(first[0].due, longestRest) ||
        lasts(rested, longestRest)) {
        return std::nullopt;
    }
    return first[0];
}

bool Deliveries::isCurrent(const Delivery& delivery) {
    return !context_.database
                .run("SELECT 1 FROM deliveries WHERE journal = ? AND wanted = ?", delivery.journal,
                     delivery.revision)
                .empty();
}

std::string Deliveries::tagOf(std::string_view text) const {
    constexpr std::size_t bytesKept = 10;
    return hexText(context_.keys.tag(digestOf({"plenum receipt", text})).substr(0, bytesKept));
}

Receipts Deliveries::receiptsOf(const Delivery& delivery) {
    const auto rows =
        context_.database.run("SELECT receipts FROM deliveries WHERE journal = ?", delivery.journal);
    Receipts receipts;
    for (const std::string& receipt : split(rows.at(0).text(0), " ")) {
        const std::size_t colon = receipt.find(':');
        receipts.emplace(receipt.substr(0, colon), receipt.substr(colon + 1));
    }
    return receipts;
}

void Deliveries::noteReceipts(const Delivery& delivery, const Receipts& receipts) {
    context_.database.run(
        "UPDATE deliveries SET receipts = ? WHERE journal = ?",
        join(receipts, " ", [](const auto& each) { return cat(each.first, ':', each.second); }),
        delivery.journal);
}

bool Deliveries::noteLeaving(const Delivery& delivery, std::string_view patient, const Receipts& receipts) {
    if (!isCurrent(delivery)) {
        return false;
    }
    context_.database.run("UPDATE deliveries SET patient = ? WHERE journal = ?",
                          context_.seal.close(sealed::deliveredTo, patient, delivery.journal),
                          delivery.journal);
    noteReceipts(delivery, receipts);
    return true;
}

void Deliveries::settle(const Delivery& delivery, std::string_view reason) {
    context_.database.run("UPDATE deliveries SET sent = ?, failures = 0, reason = ? WHERE journal = ?",
                          delivery.revision, context_.seal.close(sealed::whyUnsent, reason, delivery.journal),
                          delivery.journal);
    if (reason.empty()) {
        context_.database.run("UPDATE deliveries SET earlier = 0 WHERE journal = ?", delivery.journal);
    }
}

void Deliveries::postpone(const Delivery& delivery, std::string_view reason, Duration rest) {
    const DateTime now = context_.now();
    const Duration backOff =
        std::min(Duration(30) * (1 << std::min<std::int64_t>(delivery.failures, 10)), longestBackOff);
    rest = std::min(rest, longestRest);
    context_.database.run(
        "UPDATE deliveries SET failures = failures + 1, due = ?, reason = ? WHERE journal = ?",
        (now + std::max(backOff, rest)).time_since_epoch().count(),
        context_.seal.close(sealed::whyUnsent, reason, delivery.journal), delivery.journal);
    if (rest > Duration()) {
        context_.set(restSetting, cat((now + rest).time_since_epoch().count()));
    }
}

void Deliveries::hurry() {
    context_.database.run("UPDATE deliveries SET due = 0 WHERE sent < wanted");
    context_.set(heldSetting, "");
}

void Deliveries::endRest() {
    context_.set(restSetting, "");
}

void Deliveries::hold(std::int64_t journal) {
    context_.database.run(
        "UPDATE deliveries SET failures = failures + 1, due = ?, reason = ? WHERE journal = ?",
        Delivery::held.time_since_epoch().count(),
        context_.seal.close(sealed::whyUnsent,
                            "This store is a backup, and the server may have a later state of the case. "
                            "It is sent only if you ask.",
                            journal),
        journal);
}

void Deliveries::holdAll() {
    for (const Delivery& each : unsent()) {
        hold(each.journal);
    }
    context_.set(heldSetting, cat(context_.database.run("SELECT max(journal) FROM cases").at(0).integer(0)));
}

} // namespace plenum
