#pragma once

#include "core/storage/store_context.hpp"

namespace plenum {

/// An append-only list of entries. Each is hashed with the one before it and signed with the
/// station's key, and the length is tagged, so that none can be altered, moved or removed unnoticed.
/// Use it within a transaction.
class Journal {
public:
    /// The station's own journal, of people, workflows and settings; and that of the register of patients.
    /// Each case has one with a higher number.
    static constexpr std::int64_t ofStation = 1;
    static constexpr std::int64_t ofPatients = -1;
    /// In a ward, a case's letters and deliveries have the journal of its number's negative. Below all those
    /// is one for each workstation, of who used what there.
    static std::int64_t ofWorkstation(const Bytes& key);
    static bool isOfPost(std::int64_t id);

    struct Entry {
        std::string body;
        Bytes hash;
        Bytes signature;
    };
    struct Head {
        std::int64_t length = 0;
        Bytes hash = {};

        bool operator==(const Head&) const = default;
    };

    /// One signature, the last, vouches for the whole chain. An audit checks the others as well.
    enum class Check { LastSignature, EverySignature };

    Journal(StoreContext& context, std::int64_t id) : context_(context), id_(id) {}
    /// In a ward its number follows from the case's id, so that two workstations cannot both start that case.
    static Journal create(StoreContext& context, std::string_view caseId = {});

    std::int64_t id() const { return id_; }
    /// It fails as a statement does if that has been altered.
    Head head() const;
    bool endsAt(const Head& head) const;
    /// Whether it ends there, or has grown from there.
    bool hasPassed(const Head& head) const;
    /// Empty if it has no entries.
    Bytes origin() const;

    Head append(std::string_view body);
    /// Whether a part begins just where the journal ends.
    bool leadsTo(const JournalPart& part) const { return head() == Head{part.from, part.previous}; }
    /// For a part that it leads to, and that the ward has already.
    void take(const JournalPart& part);
    /// Leaves it with no entries, for a copy that is about to be made anew.
    void empty();

    /// The texts of those after so many, unchecked. It is for a cache, to find out what has changed.
    std::vector<std::string> bodiesAfter(std::int64_t length) const;
    /// The entries, numbered from 1; or the first that is not as it was written.
    Result<std::vector<Entry>> read(Check check) const;

private:
    Bytes hashOf(std::int64_t number, const Bytes& previous, std::string_view body) const;
    Bytes tagOf(const Head& head) const;
    void insert(const Head& head, std::string_view body, const Bytes& signature);
    void setHead(const Head& head);

    StoreContext& context_;
    std::int64_t id_;
};

/// Adds an entry to the station's journal. `caseId` is given where it is about a case.
void noteAtStation(StoreContext& context, std::string_view person, std::string_view kind,
                   std::string_view meaning, std::string_view caseId = {});

/// The same for what changes nothing, such as signing in or opening a case, in a transaction of its own
/// unless there is one. A workstation keeps it until the server can take it, so it works while that is out of
/// reach.
Refusal noteUse(StoreContext& context, std::string_view person, std::string_view kind,
                std::string_view meaning, std::string_view caseId = {});
/// For the text that `StoreContext::passNote` was given.
Refusal keepNoteOfUse(StoreContext& context, const std::string& text);

/// A keyed digest of all that a person's row says of who they are and what they may do. Empty if there is
/// none.
std::string accountDigest(StoreContext& context, std::int64_t account);
/// The same as `noteAtStation`, with the account's digest as it was `before` and as it is now. The audit
/// holds the table of people against these.
void noteAccount(StoreContext& context, std::string_view person, std::string_view kind,
                 std::string_view meaning, std::int64_t account, const std::string& before);

/// The numbers of the station's journal and of those of its workstations.
std::vector<std::int64_t> journalsOfUse(StoreContext& context);

} // namespace plenum
