#pragma once

#include "core/storage/audit.hpp"
#include "core/store/stored_script.hpp"
#include "tests/support/sample_store.hpp"

#include <QJsonDocument>
#include <QJsonObject>

namespace plenum::test {

/// Real stores as a ward's workstations, with an SQLite file for its server. Nothing happens unless the test
/// makes it.
class SimulatedWard {
public:
    /// What becomes of a workstation's next append.
    enum class Fate : std::uint8_t { Arrives, IsLost, ReplyIsLost };

    struct Desk {
        Scratch folder = {};
        std::unique_ptr<Store> store = {};
        bool isCutOff = false;
        Fate fate = Fate::Arrives;
        /// Runs once, just before its next append reaches the server.
        std::function<void()> meanwhile = {};
    };

    /// `prepare` fills the first workstation while it is still a lone store.
    explicit SimulatedWard(std::size_t count, const std::function<void(Store&)>& prepare = {}) {
        must(Store::open(serverFolder_.path({}).toStdString()));
        server_.emplace(serverFolder_.path("plenum.db").toStdString());
        server_->run("PRAGMA synchronous = OFF");
        Desk& first = *desks_.emplace_back(std::make_unique<Desk>());
        first.store = must(Store::open(pathOf(first), Store::Use::Work, clock(), key));
        if (prepare) {
            prepare(*first.store);
        }
        must(first.store->makeWard({"", "W0"}, "Sample Admin", lineOf(first)));
        while (desks_.size() < count) {
            must(join(key));
        }
    }

    Refusal join(const StoreKey& with) {
        auto desk = std::make_unique<Desk>();
        auto store = Store::join(pathOf(*desk), with, {"", cat('W', desks_.size())}, clock(), lineOf(*desk));
        if (!store) {
            return store.problem();
        }
        desk->store = std::move(*store);
        desks_.push_back(std::move(desk));
        return std::nullopt;
    }

    std::size_t size() const { return desks_.size(); }
    Desk& desk(std::size_t place) const { return *desks_.at(place); }
    Store& operator[](std::size_t place) const { return *desk(place).store; }
    Database& server() { return *server_; }

    void restart(std::size_t place) {
        Desk& own = desk(place);
        const StoreKey opens = own.store->key().value();
        own.store.reset();
        own.store = must(Store::open(pathOf(own), Store::Use::Work, clock(), opens));
        own.store->ward()->connectTo(lineOf(own)({}));
    }

    /// The server keeps what it has now, and later goes back to that.
    void backUpServer() {
        for (const char* sql : {"DROP TABLE IF EXISTS old_appends", "DROP TABLE IF EXISTS old_lengths",
                                "CREATE TABLE old_appends AS SELECT * FROM appends",
                                "CREATE TABLE old_lengths AS SELECT * FROM lengths"}) {
            server_->run(sql);
        }
    }
    void restoreServer() {
        for (const char* sql :
             {"DELETE FROM appends", "DELETE FROM lengths", "INSERT INTO appends SELECT * FROM old_appends",
              "INSERT INTO lengths SELECT * FROM old_lengths"}) {
            server_->run(sql);
        }
    }

    /// Until every workstation has all that any of them has.
    void settle() const {
        for (int turn = 0; turn < 3; ++turn) {
            for (const auto& each : desks_) {
                each->isCutOff = false;
                each->fate = Fate::Arrives;
                must(each->store->ward()->synchronise());
            }
        }
    }

    /// A line of `run` by someone who has seen the case as it is: "ok", or the code of its refusal.
    QString say(std::size_t place, const std::string& id, const std::string& line,
                const Actor& actor = People::systemUser()) const {
        std::ignore = (*this)[place].ward()->catchUp();
        StoredScript script((*this)[place], actor, id);
        return codeIn(script.state() ? script.answer(line) : script.state());
    }
    static QString codeIn(const Result<std::string>& answer) {
        return answer ? QJsonDocument::fromJson(QByteArray::fromStdString(*answer))["code"].toString("ok")
                      : codeOf(answer);
    }

    /// The end of every journal, and all the tables that follow from them.
    QString contentsAt(std::size_t place) const {
        Store& store = (*this)[place];
        std::string text;
        for (const char* sql :
             {"SELECT id || ' ' || length || hex(tag) FROM journals WHERE length > 0",
              "SELECT id || hex(tag) || hex(tally_tag) FROM cases",
              "SELECT name || roles || active || passphrase FROM people",
              "SELECT id || hex(tag) FROM patients", "SELECT title || version || digest FROM publications",
              "SELECT name || revoked FROM workstations"}) {
            for (const auto& row : store.context().database.run(cat(sql, " ORDER BY 1"))) {
                text += row.text(0) + '\n';
            }
        }
        return q(text);
    }

    StoreKey key = StoreKey::make();
    DateTime now = DateTime(Date(std::chrono::year(2026) / 3 / 5));

private:
    class Line final : public Journals {
    public:
        Line(Desk& desk, Database& server) : desk_(desk), server_(server) {}

        Result<Receipt> append(const Mark& seen, const Append& append) override {
            if (desk_.isCutOff) {
                return unreachable();
            }
            if (const auto other = std::exchange(desk_.meanwhile, nullptr)) {
                other();
            }
            const Fate fate = std::exchange(desk_.fate, Fate::Arrives);
            auto receipt = fate == Fate::IsLost ? unreachable() : server_.append(seen, append);
            return fate == Fate::Arrives ? receipt : Problem{"store-unsure", {}};
        }
        Result<Page> read(const Mark& after, std::int64_t most) override {
            return desk_.isCutOff ? unreachable() : server_.read(after, most);
        }
        Result<std::string> find(const std::string& request) override {
            return desk_.isCutOff ? unreachable() : server_.find(request);
        }

    private:
        static Problem unreachable() { return {cat(serverUnreachable), {}}; }

        Desk& desk_;
        SqliteJournals server_;
    };

    static std::string pathOf(const Desk& desk) { return desk.folder.path("store").toStdString(); }
    Clock clock() const {
        return [this] { return now; };
    }
    Store::Connect lineOf(Desk& desk) {
        return [this, &desk](const Membership&) { return std::make_unique<Line>(desk, *server_); };
    }

    Scratch serverFolder_;
    std::optional<Database> server_;
    std::vector<std::unique_ptr<Desk>> desks_;
};

} // namespace plenum::test
