#pragma once

#include "core/store/store.hpp"

namespace plenum {

struct ScriptSighting;

/// A stored case driven by the JSON lines of `plenum run`, in the roles of one person.
class StoredScript {
public:
    StoredScript(Store& store, Actor actor, std::string id)
        : store_(store), cases_(store.cases()), actor_(std::move(actor)), id_(std::move(id)) {}

    /// The state as it is. Both fail only if the case can no longer be read.
    Result<std::string> state(const Refusal& refusal = {});
    /// Applies one line, and returns the state once the decision is on disk.
    Result<std::string> answer(std::string_view line);

    /// The round that a line `{"wait": N}` asks for, if it is one.
    static std::optional<Round> awaitedBy(std::string_view line);
    /// Whether each of the person's roles has reached that round, and holds all its data.
    bool hasReached(Round round);
    /// Whether a line has come before the case is carried over, or is an answer to be kept that has fallen
    /// between a step's agreement and its entries.
    bool isBetweenRounds(std::string_view line);
    bool hasEnded();
    /// Another station, or another workstation, can take it on.
    bool isShared();

private:
    std::vector<RoleView> roleViews();
    Result<std::string> stateSince(std::size_t steps, const Refusal& refusal);
    Refusal apply(const std::vector<RoleView>& views, std::string_view text);
    Refusal see(const ScriptSighting& sighting);

    Store& store_;
    Cases& cases_;
    Actor actor_;
    std::string id_;
    /// In a ward: the case as the last state that was written had it.
    std::vector<RoleView> shown_;
};

} // namespace plenum
