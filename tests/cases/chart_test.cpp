// What a patient's cases know of each other: the chart, allergies, alerts and a stay.

#include "core/formats/tables/csv.hpp"
#include "core/records/patient_board.hpp"
#include "core/storage/audit.hpp"
#include "core/store/stored_script.hpp"
#include "tests/support/chart_tables.hpp"

#include <QTest>

using namespace plenum;
using namespace plenum::test;
using namespace std::chrono_literals;

namespace {

const Patient one{"SAMPLE, One", "000 01", parseDate("1961-03-05")};
const Patient two{"OTHER, Two", "000 02", parseDate("1970-01-02")};

/// One patient in bed 7, with the cases "watch" and "infection".
struct Ward {
    Ward() {
        store.start(nurse, watchWorkflow(), {"watch", one});
        store.start(nurse, infectionWorkflow(), {"infection", one});
    }

    QString say(const Actor& actor, const std::string& id, const std::string& line) {
        store.now += 10min;
        return store.say(actor, id, line);
    }
    QString strike(const std::string& id, const std::string& action) {
        return say(nurse, id, jsonText({{"role", "Nurse"}, {"strike", action}, {"reason", "A slip"}}));
    }
    QString chartOf(const Actor& actor) const {
        return q(join(must(store->charts().entriesOf(actor, patient)), "; ", [](const ChartEntry& each) {
            return cat(each.name, ' ', plainText(each.value), each.unit);
        }));
    }
    QString concernsIn(const std::string& id, const Actor& actor) const {
        const auto items = must(store->cases().worklist(actor));
        const WorkItem& item =
            *std::ranges::find(items, id, [](const WorkItem& each) { return each.summary->id; });
        return q(join(concernsOf(item), "; ", [](const Concern* each) {
            return cat(trimmed(cat(nameOf(each->kind), ' ', each->action, ' ', each->reason)));
        }));
    }
    QString summonses() const {
        return q(join(must(store->cases().summonses()), "; ", [](const Summons& each) {
            return cat(each.isAlert ? "alert " : "late ", each.bed, ' ', each.role);
        }));
    }

    SampleStore store;
    Actor nurse = store.add("Sample Nurse", {"Nurse"});
    Actor colleague = store.add("Sample Colleague", {"Nurse"});
    Actor doctor = store.add("Sample Doctor", {"Doctor"});
    Actor porter = store.add("Sample Porter", {"Porter"});
    std::string patient = must(store->patients().admit(nurse, {}, one, "7"));
};

class ChartTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aWeightIsTakenFromAnotherCaseAndUnsettlesItWhenStruck() {
        Ward ward;
        QVERIFY(ward.say(ward.doctor, "infection", doing("Doctor", "1", "", "")) != "ok");
        QCOMPARE(ward.say(ward.nurse, "watch", doing("Nurse", "1", "Weight", "115")), "ok");
        QCOMPARE(ward.say(ward.doctor, "infection", doing("Doctor", "1", "", "")), "ok");
        VERIFY_CONTAINS(ward.store.state(ward.nurse, "infection"), "1150");
        // It is one fact, however many cases have taken it.
        QCOMPARE(ward.chartOf(ward.doctor), "Weight 115kg");
        QCOMPARE(ward.chartOf(ward.porter), "");

        QCOMPARE(ward.strike("watch", "1"), "ok");
        QCOMPARE(ward.chartOf(ward.doctor), "");
        QCOMPARE(ward.concernsIn("infection", ward.doctor), "stale Order Weight");
        QCOMPARE(ward.say(ward.nurse, "infection", doing("Nurse", "2", "Given", "1150")), "needs-reason");
        ward.store.reopen();
        QCOMPARE(ward.concernsIn("infection", ward.doctor), "stale Order Weight");
        QVERIFY(audit(ward.store->context()).findings.empty());

        QCOMPARE(ward.say(ward.doctor, "infection", doing("Doctor", "1", "Weight", "52")), "ok");
        QCOMPARE(ward.concernsIn("infection", ward.doctor), "");
        QCOMPARE(ward.chartOf(ward.nurse), "Weight 52kg");
    }

    void aValueThatIsTooOldIsNotTaken() {
        Ward ward;
        QCOMPARE(ward.say(ward.nurse, "watch", doing("Nurse", "1", "Weight", "70")), "ok");
        ward.store.now += 7 * 24h;
        QVERIFY(ward.say(ward.doctor, "infection", doing("Doctor", "1", "", "")) != "ok");
    }

    void aTotalCountsEveryCaseOfThePatientAndNoOther() {
        Ward ward;
        ward.store.start(ward.nurse, painWorkflow("Pain", "mg"), {"pain", one});
        ward.store.start(ward.nurse, painWorkflow("Fever", "g"), {"fever", one});
        ward.store.start(ward.nurse, painWorkflow("Pain", "mg"), {"other", two});
        QCOMPARE(ward.say(ward.nurse, "other", doing("Nurse", "1", "Amount", "4000")), "ok");
        QCOMPARE(ward.say(ward.nurse, "pain", doing("Nurse", "1", "Amount", "3000")), "ok");
        QCOMPARE(ward.say(ward.nurse, "fever", doing("Nurse", "1", "Amount", "1.5")), "broken-limit");
        QCOMPARE(ward.say(ward.nurse, "fever", doing("Nurse", "1", "Amount", "1")), "ok");
        QCOMPARE(ward.chartOf(ward.doctor), "Paracetamol 3000mg; Paracetamol 1000mg");
        QCOMPARE(ward.say(ward.nurse, "pain", doing("Nurse", "1", "Amount", "1", true)), "broken-limit");

        must(ward.store->cases().closeAsWrongPatient(ward.nurse, "fever", {}, "Another bed"));
        QCOMPARE(ward.say(ward.nurse, "pain", doing("Nurse", "1", "Amount", "1000", true)), "ok");
        ward.store.now += 24h;
        QCOMPARE(ward.say(ward.nurse, "pain", doing("Nurse", "1", "Amount", "4000", true)), "ok");
    }

    void aDoseChartedLateStillCountsAgainstTheNext() {
        Ward ward;
        ward.store.start(ward.nurse, painWorkflow("Pain", "mg"), {"pain", one});
        ward.store.start(ward.nurse, painWorkflow("Fever", "g"), {"fever", one});
        const DateTime given = ward.store.now + 1h;
        ward.store.now += 5h;
        QCOMPARE(ward.say(ward.nurse, "fever",
                          jsonText({{"role", "Nurse"},
                                    {"accept", "1"},
                                    {"kind", "extra"},
                                    {"values", {{"Amount", "3.5"}}},
                                    {"at", isoText(given)},
                                    {"reason", "Charted late"}})),
                 "ok");
        QCOMPARE(ward.say(ward.nurse, "pain", doing("Nurse", "1", "Amount", "1000")), "broken-limit");
    }

    void aDoseForAnEarlierTimeMustLeaveRoomForThoseAfterIt() {
        for (const char* second : {"pain", "fever"}) {
            Ward ward;
            ward.store.start(ward.nurse, painWorkflow("Pain", "mg"), {"pain", one});
            ward.store.start(ward.nurse, painWorkflow("Fever", "mg"), {"fever", one});
            const DateTime start = ward.store.now;
            const auto give = [&](const char* id, const char* amount, Duration after, const char* kind) {
                Json line{{"role", "Nurse"},
                          {"accept", "1"},
                          {"values", {{"Amount", amount}}},
                          {"at", isoText(start + after)},
                          {"reason", "Charted late"}};
                line.update(*kind == '\0' ? Json::object() : Json{{"kind", kind}});
                return ward.say(ward.nurse, id, jsonText(line));
            };
            ward.store.now += 30h;
            QCOMPARE(give("pain", "3000", 30h, ""), "ok");
            QCOMPARE(give("fever", "3000", 7h, ""), "broken-limit");
            QCOMPARE(give("fever", "3000", 6h, ""), "ok");
            QCOMPARE(give(second, "1000", 24h, "extra"), "ok");
            QCOMPARE(ward.concernsIn(second, ward.doctor), "");
            // Only the window of the last dose is overfilled by this one.
            QCOMPARE(ward.say(ward.nurse, "fever",
                              jsonText({{"role", "Nurse"},
                                        {"strike", "1"},
                                        {"at", isoText(start + 6h)},
                                        {"reason", "A slip"}})),
                     "ok");
            QCOMPARE(give(second, "500", 25h, "extra"), "ok");
            VERIFY_CONTAINS(ward.concernsIn(second, ward.doctor), "over-limit Give");
        }
    }

    void aProposalGoesWhenWhatItRestsOnChanges() {
        const std::string signing = R"({"role": "Nurse", "accept": "2", "kind": "sign"})";
        for (const auto& [weight, isSigned] : {std::pair("52", false), std::pair("115", true)}) {
            Ward ward;
            QCOMPARE(ward.say(ward.nurse, "watch", doing("Nurse", "1", "Weight", "115")), "ok");
            QCOMPARE(ward.say(ward.doctor, "infection", doing("Doctor", "1", "", "")), "ok");
            QCOMPARE(ward.say(ward.nurse, "infection", doing("Nurse", "2", "Given", "1150")), "ok");
            QCOMPARE(ward.say(ward.nurse, "watch", doing("Nurse", "1", "Weight", weight)), "ok");
            ward.store.reopen();
            QCOMPARE(ward.say(ward.colleague, "infection", signing) == "ok", isSigned);
        }
    }

    void anUnsignedDoseIsNeitherSignedPastAMaximumNorForgotten() {
        const FrozenWorkflow signedPain =
            frozenAs("Signed", "Id,Name,Nurse,Fields,Co-sign,Limit\n"
                               "1,Give,W,Amount: number 0..4000 mg charted as "
                               "Paracetamol,Nurse,\"total(Amount, 24 h) <= 4000\"\n");
        for (const bool isStopped : {false, true}) {
            Ward ward;
            ward.store.start(ward.nurse, signedPain, {"signed", one});
            ward.store.start(ward.nurse, painWorkflow("Pain", "mg"), {"pain", one});
            QCOMPARE(ward.say(ward.nurse, "signed", doing("Nurse", "1", "Amount", "3000")), "ok");
            QCOMPARE(ward.say(ward.nurse, "pain", doing("Nurse", "1", "Amount", "3000")), "broken-limit");
            if (isStopped) {
                must(ward.store->cases().stop(ward.nurse, "signed", {}, "Moved"));
            } else {
                QCOMPARE(
                    ward.say(
                        ward.nurse, "pain",
                        R"({"role": "Nurse", "accept": "1", "kind": "extra", "values": {"Amount": "2000"}, "reason": "Given"})"),
                    "ok");
                QVERIFY(ward.say(ward.colleague, "signed",
                                 R"({"role": "Nurse", "accept": "1", "kind": "sign"})") != "ok");
                VERIFY_CONTAINS(ward.concernsIn("signed", ward.nurse), "not-counted Give");
            }
            VERIFY_CONTAINS(q(must(StoredScript(*ward.store, ward.nurse, "pain")
                                       .answer(doing("Nurse", "1", "Amount", "500")))),
                            "was never counted");
        }
    }

    void aTableThatWouldMiscountIsRefused() {
        for (const char* fields : {"Amount: integer mg charted as Drug from chart within 1 d",
                                   "Amount: integer mg charted as Drug; More: integer mg charted as Drug"}) {
            const Document document = examineDraft(readCsv(cat("Id,Name,Nurse,Fields,Caution\n1,Give,W,",
                                                               fields, ",\"total(Amount, 24 h) <= 4000\"\n"))
                                                       .draft.value(),
                                                   "table.csv");
            QVERIFY2(!document.isSound() &&
                         std::ranges::count(document.problems, "chart-clash", &Problem::code) == 1,
                     fields);
        }
    }

    void entriesFollowTheirCaseWhenPatientsAreJoinedAndParted() {
        Ward ward;
        ward.store.start(ward.nurse, painWorkflow("Pain", "mg"), {"pain", one});
        ward.store.start(ward.nurse, painWorkflow("Pain", "mg"), {"other", two});
        const std::string other = must(ward.store->cases().look(ward.nurse, "other")).patient().id;
        must(ward.store->patients().addAllergy(ward.nurse, other, {"Latex", "Rash"}));
        QCOMPARE(ward.say(ward.nurse, "other", doing("Nurse", "1", "Amount", "4000")), "ok");
        const auto allergies = [&] {
            return must(ward.store->patients().pageOf(ward.nurse, ward.patient)).entry->allergies;
        };

        must(ward.store->patients().join(ward.nurse, ward.patient, other, "One person"));
        QCOMPARE(ward.say(ward.nurse, "pain", doing("Nurse", "1", "Amount", "1000")), "broken-limit");
        VERIFY_CONTAINS(ward.concernsIn("pain", ward.nurse), "second-case Pain");
        QCOMPARE(q(allergies().value().at(0).substance), "Latex");

        must(ward.store->patients().part(ward.nurse, ward.patient, other, "Two after all"));
        QCOMPARE(ward.say(ward.nurse, "pain", doing("Nurse", "1", "Amount", "1000")), "ok");
        QCOMPARE(ward.concernsIn("pain", ward.nurse), "");
        QVERIFY(!allergies());
    }

    void anAllergyStopsADrugAndTakesItsProposalAway() {
        Ward ward;
        const std::string signing = R"({"role": "Nurse", "accept": "2", "kind": "sign"})";
        QCOMPARE(ward.say(ward.doctor, "infection", doing("Doctor", "1", "Weight", "70")), "ok");
        QCOMPARE(ward.say(ward.nurse, "infection", doing("Nurse", "2", "Given", "700")), "ok");
        must(ward.store->patients().addAllergy(ward.doctor, ward.patient,
                                               {"Benzylpenicillin", "Anaphylaxis"}));
        QVERIFY(ward.say(ward.colleague, "infection", signing) != "ok");
        QCOMPARE(ward.say(ward.nurse, "infection", doing("Nurse", "2", "Given", "700")), "broken-limit");
        QCOMPARE(codeOf(ward.store->patients().noteNoAllergies(ward.nurse, ward.patient)), "has-allergies");
        QCOMPARE(
            codeOf(ward.store->patients().removeAllergy(ward.nurse, ward.patient, "Benzylpenicillin", "")),
            "no-reason");

        must(ward.store->patients().removeAllergy(ward.nurse, ward.patient, "Benzylpenicillin",
                                                  "Another patient's"));
        QCOMPARE(ward.say(ward.nurse, "infection", doing("Nurse", "2", "Given", "700")), "ok");
        QCOMPARE(ward.say(ward.colleague, "infection", signing), "ok");
    }

    void anAlertStaysUntilSomeoneWhoIsCalledAcknowledgesIt() {
        Ward ward;
        ward.store.start(ward.nurse, watchWorkflow(), {"calm", two});
        QCOMPARE(ward.say(ward.nurse, "calm", doing("Nurse", "2", "Pulse", "120")), "ok");
        QCOMPARE(ward.say(ward.nurse, "watch", doing("Nurse", "2", "Pulse", "150")), "ok");
        QCOMPARE(ward.say(ward.nurse, "watch", doing("Nurse", "2", "Pulse", "60", true)), "ok");
        ward.store.reopen();
        QCOMPARE(ward.summonses(), "alert 7 Doctor");
        const auto first = [&] {
            return q(must(patientBoardOf(*ward.store, ward.nurse)).at(0).patient->details.name);
        };
        QCOMPARE(first(), "SAMPLE, One");
        const WorkItem top = must(ward.store->cases().worklist(ward.doctor)).at(0);
        const Alert alert = *top.alertFor();
        QCOMPARE(q(alert.message), "High score");

        QVERIFY(ward.store->cases().acknowledge(ward.nurse, "watch", {1}, alert.key));
        must(ward.store->cases().acknowledge(ward.doctor, "watch", {2}, alert.key));
        QCOMPARE(ward.summonses(), "");
        QCOMPARE(first(), "OTHER, Two");

        QCOMPARE(ward.say(ward.nurse, "watch", doing("Nurse", "2", "Pulse", "160", true)), "ok");
        // What was acknowledged was the earlier one.
        std::ignore = ward.store->cases().acknowledge(ward.doctor, "watch", {2}, alert.key);
        QCOMPARE(ward.summonses(), "alert 7 Doctor");
        QCOMPARE(ward.strike("watch", "2"), "ok");
        QCOMPARE(ward.summonses(), "");
        ward.store.now += 4h;
        QCOMPARE(ward.summonses(), "late  Nurse; late 7 Nurse");
    }

    void aStepOffersAWorkflowUnlessOneIsOpen() {
        Ward ward;
        const auto offered = [&] {
            return ward.store->cases()
                .startsOffered(ward.nurse, must(ward.store->cases().look(ward.nurse, "watch")))
                .size();
        };
        QCOMPARE(ward.say(ward.nurse, "watch", doing("Nurse", "2", "Pulse", "90")), "ok");
        QCOMPARE(offered(), 0U);
        must(ward.store->cases().stop(ward.nurse, "infection", {}, "Not that"));
        QCOMPARE(offered(), 0U);
        QCOMPARE(ward.say(ward.nurse, "watch", doing("Nurse", "2", "Pulse", "130", true)), "ok");
        QCOMPARE(offered(), 1U);
    }

    void aStayEndsWithItsCasesAndFreesTheBed() {
        Ward ward;
        Patients& patients = ward.store->patients();
        QCOMPARE(codeOf(patients.admit(ward.nurse, {}, two, "7")), "needs-reason");
        Charter again{.id = {}, .patient = one, .workflow = watchWorkflow().digest()};
        QCOMPARE(codeOf(ward.store->cases().start(ward.nurse, again)), "needs-reason");

        const auto open = must(patients.openCasesOf(ward.porter, ward.patient));
        QCOMPARE(q(join(open, "; ",
                        [](const auto& each) { return cat(each.workflow, ':', join(each.owed, ",")); }))
                     .split("; ")
                     .filter("Observe"),
                 QStringList{"Watch:Observe"});
        QCOMPARE(std::ranges::count(open, "", &Patients::OpenCase::workflow), 1);
        QCOMPARE(codeOf(patients.leave(ward.nurse, ward.patient, Stay::Died, "At 04:10", {"watch"})),
                 "overtaken");
        QVERIFY(must(ward.store->cases().look(ward.nurse, "watch")).summary().state == CaseState::Open);
        must(patients.leave(ward.nurse, ward.patient, Stay::Died, "At 04:10", {"watch", "infection"}));

        ward.store.now += 9h;
        QCOMPARE(ward.summonses(), "");
        QVERIFY(must(ward.store->cases().look(ward.nurse, "infection")).summary().state ==
                CaseState::Stopped);
        QCOMPARE(codeOf(patients.admit(ward.nurse, {}, two, "7")), "ok");
        QCOMPARE(codeOf(ward.store->cases().start(ward.nurse, again)), "needs-reason");
        again.reason = "Last offices";
        QCOMPARE(codeOf(ward.store->cases().start(ward.nurse, again)), "ok");
    }

    void namesThatBeginAlikeAreMarked() {
        Ward ward;
        for (const char* name : {"HART, Mary", "HART, Marie", "HART, Peter"}) {
            must(ward.store->patients().admit(ward.nurse, {}, {name, name}, ""));
        }
        std::set<std::string> marked;
        for (const PatientRow& row : must(patientBoardOf(*ward.store, ward.nurse))) {
            marked.insert(row.hasSimilarName ? row.patient->details.name : "");
        }
        QCOMPARE(q(join(marked, "|")), "|HART, Marie|HART, Mary");
    }

    void theBundledPathwaysKnowTheirPatient() {
        Ward ward;
        const auto say = [&](const char* id, const char* action, const Json& values) {
            return ward.say(ward.doctor, id,
                            jsonText({{"role", "Doctor"}, {"accept", action}, {"values", values}}));
        };
        for (const char* name : {"transfusion", "sepsis", "heparin"}) {
            ward.store.start(ward.doctor, frozenFile(cat("matrices/pathways/", name, ".json")), {name, one});
        }
        Json request{{"Patient number", two.number},
                     {"Reason", "Bleeding"},
                     {"Haemoglobin", "6"},
                     {"Units", "1"},
                     {"Consent given", "yes"}};
        QCOMPARE(say("transfusion", "1", request), "broken-limit");
        request["Patient number"] = "00001";
        QCOMPARE(say("transfusion", "1", request), "ok");

        QCOMPARE(say("sepsis", "1", {{"Time zero", isoText(ward.store.now)}, {"Weight", "52"}}), "ok");
        QCOMPARE(say("heparin", "1", {{"Platelets", "200"}, {"Bleeding or other contraindication", "no"}}),
                 "ok");
        QCOMPARE(ward.chartOf(ward.doctor), "Weight 52kg");

        must(ward.store->patients().addAllergy(ward.nurse, ward.patient, {"Penicillin", "Anaphylaxis"}));
        QCOMPARE(say("sepsis", "3", {{"Sets taken", "2"}}), "ok");
        Json drug{{"Drug and dose", "Benzylpenicillin"}, {"Allergies checked", "yes"}};
        QCOMPARE(say("sepsis", "4", drug), "broken-limit");
        drug["It is a penicillin"] = "yes";
        QCOMPARE(say("sepsis", "4", drug), "broken-limit");
        QCOMPARE(
            say("sepsis", "4",
                {{"Drug and dose", "Another"}, {"Allergies checked", "yes"}, {"It is a penicillin", "no"}}),
            "ok");
    }

    void publishingSaysWhoGainsWhatAndRefusesAClash() {
        const Ward ward;
        Library& library = ward.store->library();
        const auto table = [](const std::string& field) {
            return frozenAs("Lifting", "Id,Name,Porter,Fields\n1,Lift,W," + field + '\n');
        };
        const Actor admin = must(ward.store->people().signIn("Sample Admin", samplePhrase));
        QCOMPARE(codeOf(library.publish(admin, table("Weight: number mL charted"))), "chart-clash");
        QCOMPARE(codeOf(library.publish(admin, table("Weight: text charted"))), "chart-clash");
        const FrozenWorkflow inGrams = table("Weight: number g from chart within 1 d");
        VERIFY_CONTAINS(q(library.chartChangesBy(inGrams).at(0).english()),
                        "Porter will come to read Weight");
        QCOMPARE(codeOf(library.publish(admin, inGrams)), "ok");
    }
};

} // namespace

QTEST_GUILESS_MAIN(ChartTest)
#include "chart_test.moc"
