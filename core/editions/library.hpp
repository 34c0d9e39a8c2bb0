#pragma once

#include "core/editions/edition.hpp"
#include "core/people/people.hpp"

#include <set>

namespace plenum {

/// A numbered version of a workflow. Versions are counted per title, from 1.
struct Publication {
    std::string title;
    std::int64_t version = 0;
    std::string digest;
    std::vector<std::string> roles;
    std::string person;
    DateTime at;

    /// It came with Plenum, at set-up or with an upgrade, and nobody has put their name to it.
    bool isIllustration() const { return person.empty(); }
};

/// The workflows of a store. Nothing in it ever changes or goes, since cases run on it.
class Library {
public:
    Library(StoreContext& context, People& people) : context_(context), people_(people) {}

    /// Makes the next version of the workflow's title, unless someone has published the same as its latest.
    Result<Publication> publish(const Actor& actor, const FrozenWorkflow& workflow);
    /// The latest version of each title, by title.
    Result<std::vector<Publication>> latest();

    /// Whether any version of a title was made of this draft.
    bool hasPublished(const Draft& draft);

    /// Why a workflow in the store is closed to new cases. None if it is open.
    Flaws flawsOf(const std::string& digest);
    Refusal checkFitForNewCases(const std::string& digest);

    /// These are in chart_names.cpp. The names that the chart has, each with the type and unit that it was
    /// first given, and with the roles that the published workflows let read it. Use it within a transaction.
    std::vector<ChartUse> chartNames();
    /// The substances that published workflows test for.
    std::vector<std::string> allergens();
    /// Refuses a workflow that has another type or dimension for one of those names.
    Refusal checkCharting(const FrozenWorkflow& workflow);
    /// Who would come to read what in the chart if it were published, and in which unit its formulas get a
    /// name.
    std::vector<Phrase> chartChangesBy(const FrozenWorkflow& workflow);
    /// Within the transaction that upgrades the store. It publishes today's version of each workflow that an
    /// earlier release came with, and keeps the flaws of the others and of those that have cases. It is slow.
    void upgrade(const std::vector<Draft>& bundled, std::set<std::string> withCases);

    /// Within a transaction, on nobody's authority.
    Result<Publication> addVersion(const FrozenWorkflow& workflow, const std::string& person);

    /// For `Cases`, within its transactions.
    Result<std::shared_ptr<const Edition>> edition(const std::string& digest);
    /// The same for a workflow that the store may not have, and then keeps without publishing it.
    Result<std::shared_ptr<const Edition>> keep(const FrozenWorkflow& workflow);

private:
    Result<std::shared_ptr<const Edition>> thaw(const FrozenWorkflow& workflow);
    /// Nothing if it has been altered or removed.
    std::optional<FrozenWorkflow> stored(const std::string& digest);
    Flaws storedFlaws(const std::string& digest);
    void keepFlaws(const std::string& digest, const Flaws& flaws);
    void refreezeAll();
    const FrozenWorkflow::Charting& chartingOf(const std::string& digest);

    StoreContext& context_;
    People& people_;
    std::map<std::string, std::shared_ptr<const Edition>> thawed_;
    std::map<std::string, FrozenWorkflow::Charting> charting_;
};

} // namespace plenum
