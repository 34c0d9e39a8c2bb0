// Short stories from a ward, each of which a case must get right: unstored, stored, and shared by two
// stations. They are in tests/data/stories.json.

#include "core/document/script.hpp"
#include "core/store/stored_script.hpp"
#include "tests/support/simulated_network.hpp"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace plenum;
using namespace plenum::test;

namespace {

const Actor anyone = People::systemUser();
const DateTime storyStart = Date(std::chrono::year(2026) / 3 / 5) + std::chrono::hours(6);

QJsonDocument parsed(const std::string& json) {
    return QJsonDocument::fromJson(QByteArray::fromStdString(json));
}

std::string compact(const QJsonObject& json) {
    return QJsonDocument(json).toJson(QJsonDocument::Compact).toStdString();
}

bool includes(const QJsonValue& whole, const QJsonValue& part) {
    if (!part.isObject()) {
        return whole == part;
    }
    return std::ranges::all_of(part.toObject().keys(),
                               [&](const QString& key) { return includes(whole[key], part[key]); });
}

/// Empty if the state is right. A story names only the keys, and within `views` the values, that it is about.
std::string mistakeIn(const QJsonObject& state, const QJsonObject& right) {
    const bool isRight = std::ranges::all_of(right.keys(), [&](const QString& key) {
        return key == "views" ? includes(state[key], right[key]) : state[key] == right[key];
    });
    return isRight ? "" : cat("should give ", compact(right), "\nbut gave ", compact(state));
}

/// Says a line, or moves the clock if it is one that does. Returns the answer.
QJsonObject tell(SampleStore& store, const QJsonObject& line) {
    StoredScript script(*store, anyone, "one");
    if (line.contains("now")) {
        store.now = parseDateTime(line["now"].toString().toStdString()).value();
        return parsed(must(script.state())).object();
    }
    return parsed(must(script.answer(compact(line)))).object();
}

/// As if it were the answer to a line that was taken, or refused.
QJsonObject stateOf(const SampleStore& store, const QJsonValue& isOk) {
    QJsonObject state = parsed(store.state(anyone, "one").toStdString()).object();
    state["ok"] = isOk;
    return state;
}

QJsonObject withViewOf(const QString& role, QJsonObject right) {
    const QJsonValue own = right.take("views").toObject().value(role);
    if (own.isObject()) {
        right["views"] = QJsonObject{{role, own}};
    }
    QJsonArray concerns;
    const QJsonArray all = right.take("concerns").toArray();
    std::copy_if(all.begin(), all.end(), std::back_inserter(concerns),
                 [&](const QJsonValue& concern) { return concern["role"] == role; });
    if (!concerns.isEmpty()) {
        right["concerns"] = concerns;
    }
    return right;
}

class StoriesTest : public QObject {
    Q_OBJECT

    static void addStories(const std::vector<const char*>& ways) {
        QTest::addColumn<QString>("table");
        QTest::addColumn<QJsonArray>("lines");
        QTest::addColumn<std::size_t>("way");
        const QJsonArray stories = parsed(contentOf("tests/data/stories.json")).array();
        QVERIFY(!stories.isEmpty());
        for (const QJsonValue story : stories) {
            for (std::size_t way = 0; way < ways.size(); ++way) {
                QTest::addRow("%s, %s", qPrintable(story["story"].toString()), ways.at(way))
                    << story["table"].toString() << story["lines"].toArray() << way;
            }
        }
    }

    const FrozenWorkflow& workflowOf(const QString& table) {
        if (!workflows_.contains(table)) {
            workflows_.emplace(table, frozenTable(table.toStdString()));
        }
        return workflows_.at(table);
    }

    std::map<QString, FrozenWorkflow> workflows_;

private Q_SLOTS:
    void anUnstoredCaseGetsEveryLineRight_data() { addStories({"unstored"}); }

    void anUnstoredCaseGetsEveryLineRight() {
        QFETCH(const QString, table);
        QFETCH(const QJsonArray, lines);
        const auto workflow = compile(checkTable(table.toStdString()).matrix);
        ScriptedCase scripted(*workflow, 0, storyStart);
        for (const QJsonValue line : lines) {
            const std::string said = compact(line["say"].toObject());
            const std::string mistake =
                mistakeIn(parsed(scripted.answer(said)).object(), line["right"].toObject());
            QVERIFY2(mistake.empty(), cat(said, '\n', mistake).c_str());
        }
    }

    void aStoredCaseGetsEveryLineRight_data() { addStories({"kept open", "opened anew after each line"}); }

    void aStoredCaseGetsEveryLineRight() {
        QFETCH(const QString, table);
        QFETCH(const QJsonArray, lines);
        QFETCH(const std::size_t, way);
        SampleStore store;
        store->context().database.run("PRAGMA synchronous = OFF");
        store.now = storyStart;
        store.start(anyone, workflowOf(table), {"one", {"SAMPLE, One"}});
        for (const QJsonValue line : lines) {
            const QJsonObject answer = tell(store, line["say"].toObject());
            const std::string mistake = mistakeIn(answer, line["right"].toObject());
            QVERIFY2(mistake.empty(), cat(compact(line["say"].toObject()), '\n', mistake).c_str());
            if (way == 1) {
                const QJsonObject live = stateOf(store, true);
                store.reopen();
                store->context().database.run("PRAGMA synchronous = OFF");
                QCOMPARE(stateOf(store, true), live);
            }
        }
    }

    void twoStationsGetEveryLineRight_data() { addStories({"the doctor conducts", "the nurse conducts"}); }

    void twoStationsGetEveryLineRight() {
        QFETCH(const QString, table);
        QFETCH(const QJsonArray, lines);
        QFETCH(const std::size_t, way);
        const std::map<QString, std::size_t> stations{{"Doctor", way}, {"Nurse", 1 - way}};
        SimulatedNetwork network(2);
        network.setClocks(storyStart);
        network.handOut(workflowOf(table));
        network.start(workflowOf(table), {way, 1 - way}, "one");
        QVERIFY(network.settle());
        for (const QJsonValue line : lines) {
            const QJsonObject said = line["say"].toObject();
            SampleStore& store = network.store(stations.at(said["role"].toString("Nurse")));
            const QJsonValue isOk = tell(store, said).value("ok");
            network.setClocks(store.now);
            QVERIFY(network.settle());
            for (const auto& [role, station] : stations) {
                const std::string mistake = mistakeIn(stateOf(network.store(station), isOk),
                                                      withViewOf(role, line["right"].toObject()));
                QVERIFY2(mistake.empty(),
                         cat(compact(said), "\nfor the ", role.toStdString(), ' ', mistake).c_str());
            }
        }
    }

    void nobodyCosignsForThemselfUnderAnotherSpellingOfTheirName() {
        for (const bool sharesRoles : {false, true}) {
            SimulatedNetwork network(2);
            const FrozenWorkflow workflow =
                frozenTable("Id,Name,Doctor,Nurse,Predecessors,Fields,Agree,Co-sign\n"
                            "1,Prescribe,W,R,,none,none,Nurse\n");
            const Actor proposer = network.store(0).add("Ann Lee", {"Doctor"});
            const Actor same = network.store(1).add("Lee, Ann", {"Nurse"});
            const Actor other = network.store(1).add("Ann B. Lee", {"Nurse"});
            network.store(0).start(proposer, workflow,
                                   {.id = "one",
                                    .patient = {},
                                    .sharedRoles = sharesRoles,
                                    .placement = {network.key(0), network.key(1)}});
            QCOMPARE(network.store(0).say(proposer, "one", R"({"role": "Doctor", "accept": "1"})"), "ok");
            QVERIFY(network.settle());
            const std::string sign = R"({"role": "Nurse", "accept": "1", "by": "Doctor", "kind": "sign"})";
            QCOMPARE(network.store(1).say(same, "one", sign), sharesRoles ? "own-proposal" : "second-role");
            QCOMPARE(network.store(1).say(other, "one", sign), "ok");
        }
    }
};

} // namespace

QTEST_GUILESS_MAIN(StoriesTest)
#include "stories_test.moc"
