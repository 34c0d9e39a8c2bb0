#include "core/people/people.hpp"

#include "core/base/text.hpp"
#include "core/base/unicode.hpp"
#include "core/storage/journal.hpp"
#include "core/system/system.hpp"

#include <algorithm>

namespace plenum {
namespace {

using namespace std::chrono_literals;

constexpr std::string_view selectPeople =
    "SELECT id, name, roles, administers, publishes, active, directory FROM people";

Person personIn(const Database::Row& row) {
    return {{row.integer(0)},    row.text(1),         split(row.text(2), "\n"), row.integer(3) != 0,
            row.integer(4) != 0, row.integer(5) != 0, !row.text(6).empty()};
}

std::chrono::seconds delayAfter(std::int64_t failures) {
    constexpr std::int64_t free = 3;
    constexpr std::int64_t doublings = 9;
    return failures < free
               ? 0s
               : std::min<std::chrono::seconds>(2s * (1 << std::min(failures - free, doublings)), 5min);
}

Problem wrongPassphrase() {
    return {"wrong-passphrase", phrase("The name or the passphrase is wrong."),
            phrase("Try again, or ask an administrator for a new passphrase.")};
}

} // namespace

std::string Person::description() const {
    return cat(name, active ? "" : ", deactivated", administers ? ", administers" : "",
               publishes ? ", publishes" : "", ", with ",
               roles.empty() ? "no role" : "the roles " + join(roles, ", "));
}

bool Person::holds(std::string_view role) const {
    // A worklist asks this for every role of every case, so names are folded only if they might match.
    const auto isSame = [role](std::string_view own) {
        const bool beginsOtherwise = !own.empty() && !role.empty() && isLetter(own[0]) && isLetter(role[0]) &&
                                     toLower(own[0]) != toLower(role[0]);
        return own == role || (!beginsOtherwise && folded(own) == folded(role));
    };
    return id == PersonId() || std::ranges::any_of(roles, isSame);
}

Result<Passphrase> Passphrase::make(std::string_view text) {
    constexpr std::ptrdiff_t shortest = 8;
    if (std::ssize(text) - std::ranges::count_if(text, continuesCharacter) < shortest) {
        return Problem{"short-passphrase", phrase("A passphrase needs at least %1 characters.", shortest),
                       phrase("A few unrelated words make a good one.")};
    }
    return Passphrase(hashPassphrase(composed(text)));
}

void Attempt::prove(std::string_view passphrase) {
    if (directory_) {
        member_ = std::exchange(directory_, std::nullopt)->signIn(login_, passphrase);
        return;
    }
    proved_ = matchesHash(composed(passphrase), std::exchange(challenge_, {}));
}

Result<std::vector<Person>> People::all() {
    return context_.database.read([&]() -> Result<std::vector<Person>> {
        std::vector<Person> people;
        std::ranges::transform(context_.database.run(selectPeople), std::back_inserter(people), personIn);
        std::ranges::sort(people, {}, [](const Person& person) { return folded(person.name); });
        return people;
    });
}

Result<Person> People::behind(const Actor& actor) {
    return context_.database.read([&]() -> Result<Person> {
        if (actor.id_ == PersonId()) {
            if (!context_.database.run("SELECT 1 FROM people LIMIT 1").empty()) {
                return Problem{"sign-in-needed", phrase("This store has people, so someone must sign in."),
                               phrase("Give --user NAME.")};
            }
            static const std::string login = system::userName();
            return Person{{}, login + " (system user)", {}, true, true};
        }
        const auto rows = context_.database.run(
            cat(selectPeople, " WHERE id = ? AND passphrase = ? AND active"), actor.id_.number, actor.hash_);
        if (rows.empty()) {
            return Problem{"signed-out",
                           phrase("This account has been deactivated, or given a new passphrase."),
                           phrase("Sign in again.")};
        }
        return personIn(rows[0]);
    });
}

Result<Person> People::administrator(const Actor& actor) {
    auto person = behind(actor);
    if (person && !person->administers) {
        return Problem{"not-allowed", phrase("Only an administrator can do this.")};
    }
    return person;
}

Refusal People::tidy(Person& person) {
    constexpr std::size_t longestName = 200;
    person.name = squeezed(composed(person.name));
    if (person.name.empty() || person.name.size() > longestName) {
        return Problem{"bad-name", phrase("A person needs a name, of at most 200 letters.")};
    }
    std::vector<std::string> roles;
    for (const std::string& role : person.roles) {
        if (!trimmed(role).empty() && std::ranges::count(roles, folded(role), folded) == 0) {
            roles.push_back(squeezed(role));
        }
    }
    person.roles = std::move(roles);
    const auto people = all();
    if (std::ranges::any_of(*people, [&](const Person& other) {
            return other.id != person.id && folded(other.name) == folded(person.name);
        })) {
        return Problem{"name-taken", phrase("There is already someone called %1.", inQuotes(person.name)),
                       phrase("Add an initial or a number, so that the record can tell them apart.")};
    }
    return std::nullopt;
}

Result<PersonId> People::insert(std::string_view by, Person person, const Passphrase& passphrase) {
    person.id = {};
    if (auto refusal = tidy(person)) {
        return *refusal;
    }
    const auto rows =
        context_.database.run("INSERT INTO people (name, roles, administers, publishes, active, passphrase) "
                              "VALUES (?, ?, ?, ?, ?, ?) RETURNING id",
                              person.name, join(person.roles, "\n"), person.administers, person.publishes,
                              person.active, passphrase.hash());
    noteAccount(context_, by, "person", "Added " + person.description(), rows.at(0).integer(0), {});
    return PersonId{rows.at(0).integer(0)};
}

Result<Actor> People::found(Person person, const Passphrase& passphrase) {
    return context_.database.write([&]() -> Result<Actor> {
        const auto founder = behind(systemUser());
        if (!founder) {
            return Problem{"not-allowed", phrase("This store has an administrator already."),
                           phrase("Sign in.")};
        }
        person.administers = person.publishes = person.active = true;
        const auto id = insert(founder->name, person, passphrase);
        return id ? Result(Actor(*id, passphrase.hash())) : id.problem();
    });
}

Result<PersonId> People::add(const Actor& actor, Person person, const Passphrase& passphrase) {
    return context_.database.write([&]() -> Result<PersonId> {
        const auto by = administrator(actor);
        if (by && by->id == PersonId()) {
            return Problem{"not-allowed", phrase("The first person must be the administrator.")};
        }
        return by ? insert(by->name, person, passphrase) : by.problem();
    });
}

Refusal People::update(const Actor& actor, Person person) {
    return context_.database.write([&]() -> Refusal {
        const auto by = administrator(actor);
        if (auto refusal = by ? tidy(person) : by.problem()) {
            return refusal;
        }
        const auto rows = context_.database.run(cat(selectPeople, " WHERE  id  = ?"), person.id.number);
        if (rows.empty()) {
            return Problem{"unknown-person", phrase("There is no such person.")};
        }
        const Person before = personIn(rows[0]);
        if (before.isFromDirectory &&
            (!std::ranges::is_permutation(before.roles, person.roles, {}, folded, folded) ||
             std::tie(before.name, before.administers, before.publishes) !=
                 std::tie(person.name, person.administers, person.publishes))) {
            return Problem{"not-allowed",
                           phrase("This person's name, roles and rights come from the directory."),
                           phrase("Change their groups there.")};
        }
        const std::string digest = accountDigest(context_, person.id.number);
        context_.database.run(
            "UPDATE people SET name = ?, roles = ?, administers = ?, publishes = ?, active = ? WHERE id = ?",
            person.name, join(person.roles, "\n"), person.administers, person.publishes, person.active,
            person.id.number);

        if (context_.database.run("SELECT 1 FROM people WHERE administers AND active AND directory = ''")
                .empty()) {
            return Problem{"last-administrator",
                           phrase("That would leave no administrator with a passphrase here."),
                           phrase("Make someone else an administrator first.")};
        }
        noteAccount(context_, by->name, "person", cat("Changed ", before.name, " to ", person.description()),
                    person.id.number, digest);
        return std::nullopt;
    });
}

Refusal People::replacePassphrase(std::string_view by, PersonId person, const Passphrase& passphrase) {
    return context_.database.write([&]() -> Refusal {
        const std::string digest = accountDigest(context_, person.number);
        const auto changed = context_.database.run(
            "UPDATE people SET passphrase = ?, failures = 0 WHERE id = ? AND directory = '' RETURNING name",
            passphrase.hash(), person.number);
        if (changed.empty()) {
            return Problem{"unknown-person", phrase("There is no such person with a passphrase here.")};
        }
        noteAccount(context_, by, "person", cat("Gave ", changed[0].text(0), " a new passphrase"),
                    person.number, digest);
        return std::nullopt;
    });
}

Refusal People::setPassphrase(const Actor& actor, PersonId person, const Passphrase& passphrase) {
    const auto by = administrator(actor);
    if (by && by->id == person) {
        return Problem{"not-allowed", phrase("To change your own passphrase, give the one that you have.")};
    }
    return by ? replacePassphrase(by->name, person, passphrase) : by.problem();
}

Result<Actor> People::changePassphrase(const Actor& actor, std::string_view current,
                                       const Passphrase& passphrase) {
    const auto person = behind(actor);
    auto begun = person ? attempt(person->name) : person.problem();
    if (!begun) {
        return begun.problem();
    }
    begun->prove(current);
    return changePassphrase(actor, *begun, passphrase);
}

Result<Actor> People::changePassphrase(const Actor& actor, const Attempt& current,
                                       const Passphrase& passphrase) {
    const auto person = behind(actor);
    const auto admitted = person ? admit(current) : person.problem();
    const auto proved = admitted && admitted->id() != actor.id() ? wrongPassphrase() : admitted;
    const auto refusal = proved ? replacePassphrase(person->name, person->id, passphrase) : proved.problem();
    return refusal ? Result<Actor>(*refusal) : Actor(person->id, passphrase.hash());
}

// A full disk must not keep anyone from reading their cases, so signing in goes on even when what it
// would note cannot be written.

Result<Attempt> People::attempt(std::string_view name) {
    const auto people = all();
    if (!people) {
        return people.problem();
    }
    // An earlier Plenum let two names be that fold alike, such as Weiß and Weiss.
    auto person = std::ranges::find(*people, squeezed(composed(name)), &Person::name);
    if (person == people->end()) {
        person = std::ranges::find(*people, folded(name), [](const Person& p) { return folded(p.name); });
    }
    if (person == people->end() || !person->active || person->isFromDirectory) {
        return hasDirectory() ? attemptAtDirectory(name) : wrongPassphrase();
    }
    const DateTime now = context_.now();
    auto attempt = context_.database.read([&]() -> Result<Attempt> {
        const auto row = context_.database.run(
            "SELECT passphrase, failures, failed_at FROM people WHERE id = ?", person->id.number)[0];
        // A clock that has been set back must not lock anyone out for longer than the delay.
        const auto waited = std::chrono::abs(now - DateTime(std::chrono::seconds(row.integer(2))));
        if (const auto left = delayAfter(row.integer(1)) - waited; left > 0s) {
            return Problem{"too-soon", phrase("There have been several wrong passphrases."),
                           phrase("Try again in %1.", counted(static_cast<std::size_t>(left.count()),
                                                              "%1 second", "%1 seconds"))};
        }
        return Attempt(Actor(person->id, row.text(0)));
    });
    if (attempt) {
        std::ignore = context_.database.write([&] {
            context_.database.run("UPDATE people SET failures = failures + 1, failed_at = ? WHERE id = ?",
                                  now.time_since_epoch().count(), person->id.number);
            return Refusal();
        });
    }
    return attempt;
}

Result<Actor> People::admit(const Attempt& attempt) {
    if (attempt.claimed_.id_ == PersonId()) {
        return admitMember(attempt);
    }
    const auto person = behind(attempt.claimed_);
    if (!person) {
        return person.problem();
    }
    std::ignore = context_.database.write([&] {
        if (attempt.proved_) {
            context_.database.run("UPDATE people SET failures = 0 WHERE id = ?", person->id.number);
        }
        noteAccount(context_, person->name, "sign-in",
                    attempt.proved_ ? "Signed in" : "Gave a wrong passphrase", person->id.number,
                    accountDigest(context_, person->id.number));
        return Refusal();
    });
    return attempt.proved_ ? Result(attempt.claimed_) : wrongPassphrase();
}

Result<Actor> People::signIn(std::string_view name, std::string_view passphrase) {
    auto begun = attempt(name);
    if (!begun) {
        return begun.problem();
    }
    begun->prove(passphrase);
    return admit(*begun);
}

void People::vouchForAll() {
    for (const Database::Row& row : context_.database.run(selectPeople)) {
        noteAccount(context_, {}, "person", "Found " + personIn(row).description(), row.integer(0), {});
    }
}

std::chrono::minutes People::idleLimit() {
    const auto stored =
        context_.database.read([&] { return Result(std::atoi(context_.setting("idle minutes").c_str())); });
    return stored && *stored > 0 ? std::chrono::minutes(*stored) : 5min;
}

Refusal People::setIdleLimit(const Actor& actor, std::chrono::minutes limit) {
    return context_.database.write([&]() -> Refusal {
        const auto by = administrator(actor);
        if (!by) {
            return by.problem();
        }
        if (limit < 1min || limit > 2h) {
            return Problem{"bad-limit", phrase("The window locks after 1 to 120 minutes.")};
        }
        context_.set("idle minutes", cat(limit.count()));
        noteAtStation(context_, by->name, "setting",
                      cat("Set the window to lock after ", limit.count(), " minutes"));
        return std::nullopt;
    });
}

} // namespace plenum
