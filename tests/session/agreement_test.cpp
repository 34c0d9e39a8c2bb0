#include "core/session/endpoint.hpp"
#include "core/workflow/view/case_view.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/property.hpp"

using namespace plenum;
using namespace plenum::test;

namespace {

constexpr RoleId doctor{1};
constexpr RoleId nurse{2};
constexpr RoleId porter{3};

/// Endpoints and a conductor whose messages wait until the test delivers them.
class Ward {
public:
    Ward() {
        for (const RoleId role : rolesUpTo(3)) {
            QVERIFY(!post(endpoints.emplace_back(workflow.programs[role.index()], *workflow.protocol, role, 0)
                              .start()));
        }
    }

    Label label(std::size_t action) const { return workflow.vocabulary->choicesOf({action})[0].label; }
    const Seat& seat(RoleId role) const { return endpoints[role.index()].seat(); }

    Refusal decide(RoleId role, std::size_t action, Answer answer, Values inputs = {},
                   std::string reason = {}) {
        return post(endpoints[role.index()].decide(
            {seat(role).round(), label(action), answer, std::move(inputs), std::move(reason)}));
    }

    Refusal deliver(const Message& message) {
        return post(message.to ? endpoints[message.to.index()].receive(message) : conductor.receive(message));
    }

    /// Delivers until only messages for `absent` are left.
    void deliverAll(RoleId absent = {-1}) {
        for (auto next = inFlight.begin(); (next = std::ranges::find_if(inFlight, [&](const Message& m) {
                                                return m.to != absent;
                                            })) != inFlight.end();) {
            const Message message = std::move(*next);
            inFlight.erase(next);
            refused += deliver(message) ? 1 : 0;
        }
    }

    QString dose(RoleId role) const {
        const CaseView view(workflow, seat(role));
        const auto* performance = view.presentStep({0});
        return performance && performance->values ? q(plainText((*performance->values)[0])) : "none";
    }

    Workflow workflow = *compile(checkTable("Id,Name,Doctor,Nurse,Porter,Predecessors,Fields,Agree\n"
                                            "1,Prescribe,W,R,N,,Dose: number 1..100,Nurse\n"
                                            "2,Give,R,W,R,1,Note: text,none\n")
                                     .matrix);
    std::vector<Endpoint> endpoints;
    Conductor conductor{*workflow.protocol, 0};
    std::vector<Message> inFlight;
    int refused = 0;

private:
    Refusal post(const Result<Response>& response) {
        if (!response) {
            return response.problem();
        }
        inFlight.insert(inFlight.end(), response->messages.begin(), response->messages.end());
        return std::nullopt;
    }
};

Values amount(int milligrams) {
    return {{Number(milligrams)}};
}

class AgreementTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void valuesStayWithThePerformerUntilAgreement() {
        Ward ward;
        QVERIFY(!ward.decide(doctor, 0, Answer::Accepted, amount(10)));
        ward.deliverAll();
        QVERIFY(ward.seat(nurse).record().entries.empty());
        QCOMPARE(ward.seat(porter).ballot().entry(ward.label(0), doctor).answer, Answer::Accepted);
        QVERIFY(!ward.decide(nurse, 0, Answer::Accepted));
        ward.deliverAll();
        QCOMPARE(ward.dose(nurse), "10");
        QCOMPARE(ward.dose(porter), "none");
    }

    void anAcceptanceReplacedTooLateKeepsTheValuesThatWereAgreed() {
        Ward ward;
        QVERIFY(!ward.decide(doctor, 0, Answer::Accepted, amount(10)));
        QVERIFY(!ward.decide(nurse, 0, Answer::Accepted));
        ward.deliverAll(doctor);
        QVERIFY(!ward.decide(doctor, 0, Answer::Undecided));
        QVERIFY(!ward.decide(doctor, 0, Answer::Accepted, amount(99)));
        ward.deliverAll();
        QCOMPARE(ward.dose(doctor), "10");
        QCOMPARE(ward.dose(nurse), "10");
        QCOMPARE(ward.seat(nurse).ballot().entry(ward.label(0), doctor).answer, Answer::Undecided);
    }

    void aWithdrawalInTimeStopsTheStep() {
        Ward ward;
        QVERIFY(!ward.decide(doctor, 0, Answer::Accepted, amount(10)));
        QVERIFY(!ward.decide(doctor, 0, Answer::Undecided));
        QVERIFY(!ward.decide(nurse, 0, Answer::Accepted));
        ward.deliverAll();
        QCOMPARE(ward.conductor.round(), Round{0});
    }

    void anAbsentRoleWithNoSayBlocksNobodyAndCatchesUpInAnyOrder() {
        VERIFY_PROPERTY(50, [] {
            Ward ward;
            QVERIFY(!ward.decide(doctor, 0, Answer::Accepted, amount(10)));
            QVERIFY(!ward.decide(nurse, 0, Answer::Accepted));
            ward.deliverAll(porter);
            QVERIFY(!ward.decide(nurse, 1, Answer::Accepted, {{std::string("given")}}));
            ward.deliverAll(porter);
            require(ward.seat(doctor).isFinished() && ward.seat(porter).round() == Round{0},
                    "the porter held the case up");
            for (std::size_t i = 0; i < ward.inFlight.size(); ++i) {
                std::swap(ward.inFlight[i], ward.inFlight[below(i + 1)]);
            }
            ward.deliverAll();
            require(ward.refused == 0 && ward.seat(porter).isFinished() &&
                        ward.seat(porter).record().entries.size() == 1,
                    "the porter did not catch up");
        });
    }

    void aReasonGoesOnlyToReaders() {
        Ward ward;
        QVERIFY(!ward.decide(nurse, 0, Answer::Rejected, {}, "Too much"));
        for (const Message& message : ward.inFlight) {
            QCOMPARE(message.as<Message::Reason>() != nullptr, message.to == doctor);
        }
        ward.deliverAll();
        QCOMPARE(q(CaseView(ward.workflow, ward.seat(doctor)).objections().at(0).reason), "Too much");
        QVERIFY(ward.seat(porter).record().objections.empty());
        QVERIFY(!ward.decide(nurse, 0, Answer::Undecided));
        ward.deliverAll();
        QVERIFY(CaseView(ward.workflow, ward.seat(doctor)).objections().empty());
    }

    void theEngineItselfRefusesBadDecisions() {
        Ward ward;
        QCOMPARE(q(ward.decide(doctor, 0, Answer::Accepted, amount(101)).value().code), "broken-limit");
        QCOMPARE(q(ward.decide(doctor, 0, Answer::Accepted, {{std::string("ten")}}).value().code),
                 "wrong-inputs");
        QCOMPARE(q(ward.decide(porter, 0, Answer::Rejected).value().code), "no-say");
        QCOMPARE(q(ward.decide(nurse, 1, Answer::Rejected).value().code), "not-on-offer");
        QCOMPARE(q(ward.endpoints[1].decide({{1}, ward.label(0)}).problem().code), "wrong-round");
        QVERIFY(ward.inFlight.empty());
    }

    void anEndpointChecksWhatItIsSent() {
        Ward ward;
        const Message invented{
            {}, nurse, {0}, Message::Announcement{ward.label(0), {{doctor, 1}, {nurse, 1}}}};
        QCOMPARE(q(ward.deliver(invented).value().code), "false-agreement");
        QVERIFY(!ward.decide(doctor, 0, Answer::Accepted, amount(10)));
        QVERIFY(!ward.decide(nurse, 0, Answer::Accepted));
        ward.deliverAll(doctor);
        for (const auto& [from, value] :
             {std::pair(doctor, Value{Number(500)}), std::pair(doctor, Value{true}),
              std::pair(porter, Value{Number(5)})}) {
            QCOMPARE(q(ward.deliver({from, nurse, {1}, Message::Data{{2}, value}}).value().code),
                     "ill-typed-message");
        }
        ward.deliverAll();
        QCOMPARE(ward.dose(nurse), "10");
    }
};

} // namespace

QTEST_GUILESS_MAIN(AgreementTest)
#include "agreement_test.moc"
