#include "core/net/excerpt.hpp"

#include "core/base/overloaded.hpp"
#include "core/post/letter.hpp"
#include "core/storage/journal.hpp"
#include "core/storage/json_reading.hpp"

#include <algorithm>
#include <span>

namespace plenum {
namespace {

using Input = decltype(CaseEntry::input);

/// Leaves out of a journal all that the roles at one station may not read.
class Excerpter {
public:
    Excerpter(const StationKey& peer, const LiveCase& live, const Keys& keys)
        : live_(live), workflow_(live.edition().workflow), keys_(keys),
          there_(rolesAt(peer, live.charter())) {}

    /// Each round becomes an entry of its own, so that none is larger than a letter.
    void add(const CaseEntry& entry, std::vector<CaseEntry>& parts) const {
        Stamp stamp = entry.stamp;
        stamp.personId = {};
        parts.push_back({stamp, inputOf(entry), entry.agreed});
        for (Told told : entry.rounds) {
            const Move* move = told.label ? &workflow_.plan()[told.label] : nullptr;
            if (!move || !move->choice || !mayRead(move->choice->action)) {
                told.entries.reset();
            }
            if (!move || !isAnyThere(move->messages.confidants)) {
                told.confided.reset();
            }
            parts.push_back({{stamp.at, {}}, CaseEntry::Received(), {}, {std::move(told)}});
        }
    }

    /// For the answers that were given here.
    void sign(CaseEntry& part) const {
        if (auto* received = std::get_if<CaseEntry::Received>(&part.input)) {
            for (SignedVote& vote : received->votes) {
                if (vote.signature.empty()) {
                    vote.signature = keys_.sign(digestOfVote(vote, live_.charter()));
                }
            }
        }
    }

private:
    bool isAnyThere(RoleSet roles) const { return !(roles &= there_).empty(); }
    bool mayRead(ActionId action) const { return isAnyThere((*workflow_.matrix)[action].readers); }

    CaseEntry::Received answersOf(CaseEntry::Received received) const {
        std::erase_if(received.messages, [this](const Message& message) {
            const auto* reason = message.as<Message::Reason>();
            return !reason || reason->text.empty() ||
                   !isAnyThere(workflow_.protocol->audienceOf(reason->label));
        });
        return received;
    }

    Input inputOf(const CaseEntry& entry) const {
        Input nothing = CaseEntry::Received();
        return match(
            entry.input, [&](const CaseEntry::Received& received) -> Input { return answersOf(received); },
            [&](const CaseEntry::Decided& decided) -> Input {
                const Decision& decision = decided.decision;
                const Message::Reason reason{decided.serial, decision.label, decision.reason};
                return answersOf({{{entry.stamp.role, {}, decision.round, reason}},
                                  {{entry.stamp,
                                    decision.round,
                                    decided.serial,
                                    decision.label,
                                    decision.answer,
                                    {},
                                    decided.isRenewal}}});
            },
            [&](const CaseEntry::Note& note) -> Input {
                return !note.about || mayRead(*note.about) ? note : nothing;
            },
            [&](const CaseEntry::Stopped& stopped) -> Input { return stopped.halted ? nothing : stopped; },
            [&](const Amendment& amendment) -> Input { return amendment.seenBy(there_, *workflow_.matrix); },
            [&](const auto&) { return nothing; });
    }

    const LiveCase& live_;
    const Workflow& workflow_;
    const Keys& keys_;
    RoleSet there_;
};

/// A hidden value is of every sort, so none may come from outside.
bool isOfSorts(const std::optional<Value>& told, std::span<const Parameter> parameters) {
    if (!told) {
        return true;
    }
    return (parameters.size() < 2 || told->is<Values>()) &&
           std::ranges::equal(unpacked(*told, parameters.size()), parameters,
                              [](const Value& value, const Parameter& each) {
                                  return !value.is<Hidden>() && inhabits(value, each.sort);
                              });
}

bool fitsPlan(const Told& told, const Plan& plan) {
    if (!told.label) {
        return true;
    }
    const StepMessages& messages = plan[told.label].messages;
    const std::span inputs(messages.inputs);
    std::vector<Parameter> news;
    std::ranges::transform(messages.news, std::back_inserter(news), &StepMessages::News::variable);
    return isOfSorts(told.entries, inputs.first(messages.entries)) &&
           isOfSorts(told.confided, inputs.subspan(messages.entries)) && isOfSorts(told.news, news) &&
           told.news.has_value() == !news.empty();
}

Refusal checkPart(const CaseEntry& part, const StationKey& sender, const LiveCase& live) {
    Refusal unfit = Problem{"bad-message", phrase("This role cannot be sent such a message.")};
    if (!std::ranges::all_of(
            part.rounds, [&](const Told& told) { return fitsPlan(told, live.edition().workflow.plan()); })) {
        return unfit;
    }
    return match(
        part.input,
        [&](const CaseEntry::Received& received) {
            return checkMessages({{}, received.votes}, live.charter(), sender);
        },
        [&](const Amendment& amendment) { return checkAmendment(amendment, live.edition().matrix()); },
        [&](const CaseEntry::Note&) { return part.stamp.role ? Refusal() : unfit; },
        [&](const CaseEntry::Stopped& stopped) {
            return part.stamp.role && !stopped.halted ? Refusal() : unfit;
        },
        [&](const auto&) { return unfit; });
}

} // namespace

Result<Excerpt> excerptFor(const StationKey& peer, std::int64_t first, const StoredCase& stored,
                           StoreContext& context) {
    constexpr std::size_t roomyBytes = 128UL * 1024;
    const Edition& edition = stored.live.edition();
    const auto journal = Journal(context, stored.journal).read(Journal::Check::LastSignature);
    if (!journal) {
        return journal.problem();
    }
    const Excerpter excerpter(peer, stored.live, context.keys);
    std::vector<CaseEntry> parts;
    for (const Journal::Entry& written : *journal) {
        const auto entry = readCaseEntry(written.body, edition);
        if (!entry) {
            return entry.problem();
        }
        excerpter.add(*entry, parts);
    }
    Excerpt excerpt{first};
    CaseEntry::Recovered recovered;
    std::size_t bytes = 0;
    for (std::int64_t place = first; place < std::ssize(parts); ++place) {
        CaseEntry& part = parts[static_cast<std::size_t>(place)];
        excerpter.sign(part);
        bytes += entryText(part, edition).size();
        if (bytes > roomyBytes && place > first) {
            excerpt.next = place;
            break;
        }
        recovered.entries.push_back(std::move(part));
    }
    // A journal's escapes would make text in another script up to three times as long as it was in its
    // letter.
    excerpt.text = jsonText(Json::parse(entryText({{context.now(), {}}, std::move(recovered)}, edition)));
    return excerpt;
}

Result<CaseEntry::Recovered> readExcerpt(const Excerpt& excerpt, const StationKey& sender,
                                         const LiveCase& live) {
    // Unlike a journal's reader, this limits how deep the text nests.
    const auto json = codec::decoded([&] { return codec::parsed(excerpt.text); });
    auto entry = json ? readCaseEntry(excerpt.text, live.edition()) : json.problem();
    if (!entry) {
        return entry.problem();
    }
    auto* recovered = std::get_if<CaseEntry::Recovered>(&entry->input);
    if (!recovered) {
        return Problem{"bad-message", phrase("This role cannot be sent such a message.")};
    }
    for (CaseEntry& part : recovered->entries) {
        if (auto refusal = checkPart(part, sender, live)) {
            return *refusal;
        }
        part.stamp.personId = {};
        part.stamp.station = part.stamp.role ? live.charter().stationOf(part.stamp.role) : sender;
    }
    return std::move(*recovered);
}

} // namespace plenum
