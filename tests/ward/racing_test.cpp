// Two workstations give one drug in two cases of one patient.

#include "tests/support/chart_tables.hpp"
#include "tests/support/property.hpp"
#include "tests/ward/simulated_ward.hpp"

using namespace plenum;
using namespace plenum::test;
using namespace std::chrono_literals;

namespace {

const Actor anyone = People::systemUser();

class RacingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theyNeverPassADailyMaximumTogether() {
        const std::array workflows{painWorkflow("Pain", "mg"), painWorkflow("Fever", "mg")};
        const std::array<std::string, 2> ids{"pain", "fever"};
        std::map<QString, int> outcomes;
        int races = 0;
        VERIFY_PROPERTY(60, [&] {
            SimulatedWard ward(2, [&](Store& store) {
                for (std::size_t place = 0; place < ids.size(); ++place) {
                    must(store.cases().start(anyone, {ids.at(place), {"SAMPLE, One", "000 01"}},
                                             workflows.at(place)));
                }
            });
            std::int64_t confirmed = 0;
            const auto give = [&](std::size_t place) {
                const auto amount = static_cast<std::int64_t>(500 * (1 + below(4)));
                const bool isNext =
                    !must(ward[place].cases().look(anyone, ids.at(place))).view().history().empty();
                const QString outcome =
                    ward.say(place, ids.at(place), doing("Nurse", "1", "Amount", cat(amount), isNext));
                confirmed += outcome == "ok" ? amount : 0;
                ++outcomes[outcome];
            };
            for (int turn = 0; turn < 5; ++turn) {
                const std::size_t place = below(2);
                ward.now += oneIn(2) ? 0min : 20min;
                if (!oneIn(4)) {
                    ward.desk(place).meanwhile = [&] {
                        ++races;
                        give(1 - place);
                    };
                }
                give(place);
                ward.desk(place).meanwhile = nullptr;
            }
            ward.settle();
            for (std::size_t place = 0; place < ids.size(); ++place) {
                Number total = 0;
                for (const ChartEntry& entry : must(ward[place].charts().entriesOf(
                         anyone, must(ward[place].cases().look(anyone, "pain")).patient().id))) {
                    total = total + entry.value.get<Number>();
                }
                require(total == Number(confirmed) && confirmed <= 4000,
                        cat(confirmed, " mg were confirmed, and the chart has ", total.text()));
            }
        });
        QVERIFY2(races > 60 && outcomes["overtaken"] > 10 && outcomes["broken-limit"] > 30 &&
                     outcomes["ok"] > 120,
                 qPrintable(q(cat(races, ' ', outcomes["overtaken"], ' ', outcomes["broken-limit"], ' ',
                                  outcomes["ok"]))));
    }
};

} // namespace

QTEST_GUILESS_MAIN(RacingTest)
#include "racing_test.moc"
