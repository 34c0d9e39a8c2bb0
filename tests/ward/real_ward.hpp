#pragma once

#include "core/store/store.hpp"
#include "tests/support/command.hpp"
#include "tests/support/sample_store.hpp"
#include "tests/support/ward_server.hpp"
#include "tests/ward/doses.hpp"

#include <QJsonDocument>

namespace plenum::test {

/// The folders of a ward's workstations, which the real program makes and uses. The first is "desk", and has
/// the case "one" of `dosesTable`.
struct RealWard {
    RealWard(const QString& address, const QStringList& others) : server(address) {
        must(run("desk", {"run", table, "--case", "one", "--patient", "HIDDEN, One", "--number", "9876543"}));
        must(run("desk", {"ward", "create", "--name", "desk", "--server", server}));
        for (const QString& name : others) {
            must(run(name, {"ward", "join", "--name", name, "--server", server}));
        }
    }

    static Output must(const Output& output) {
        insist(output.status == 0, output.errors);
        return output;
    }
    QStringList at(const QString& name) const {
        return {"--store", scratch.path(name), "--key-file", scratch.path("key")};
    }
    Output run(const QString& name, const QStringList& words, const std::string& input = {}) const {
        return call(words + at(name), input);
    }
    /// "ok", or the code of the line's refusal.
    QString say(const QString& name, const std::string& line) const {
        const Output output = run(name, {"run", "--case", "one"}, line);
        return output.status == 0 ? output.json(1)["code"].toString("ok") : output.errors;
    }
    std::vector<int> amountsAt(const QString& name, std::string_view standing) const {
        const auto store =
            test::must(Store::open(scratch.path(name).toStdString(), Store::Use::Read, {},
                                   test::must(StoreKey::fromFile(scratch.path("key").toStdString()))));
        test::must(store->ward()->catchUp());
        return amountsIn(CaseRecord(test::must(store->cases().look(People::systemUser(), "one", {2}))),
                         standing);
    }

    Scratch scratch;
    QString server;
    QString table = scratch.write("doses.csv", dosesTable);
};

/// A `run` that goes on for as long as this does.
class Conversation {
public:
    explicit Conversation(const QStringList& arguments) { start(process, QStringList{"run"} + arguments); }
    Conversation(const Conversation&) = delete;
    Conversation& operator=(const Conversation&) = delete;
    ~Conversation() {
        process.kill();
        process.waitForFinished();
    }

    void tell(const std::string& line) {
        process.write(QByteArray::fromStdString(line + '\n'));
        process.waitForBytesWritten();
    }
    /// Empty if it has ended.
    QJsonObject next() {
        while (!process.canReadLine() && process.waitForReadyRead(60'000)) {
        }
        return QJsonDocument::fromJson(process.readLine()).object();
    }
    QJsonObject ask(const std::string& line) {
        tell(line);
        return next();
    }

    QProcess process;
};

} // namespace plenum::test
