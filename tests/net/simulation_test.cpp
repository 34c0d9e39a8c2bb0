#include "core/records/case_record.hpp"
#include "core/workflow/view/case_view.hpp"
#include "tests/support/property.hpp"
#include "tests/support/random_script.hpp"
#include "tests/support/simulated_network.hpp"

#include <QJsonDocument>
#include <QJsonObject>

using namespace plenum;
using namespace plenum::test;
using namespace std::chrono_literals;

namespace {

struct Tally {
    int runs = 0;
    int crashes = 0;
    int rounds = 0;
    int withdrawalsTooLate = 0;
    int withheld = 0;
    int agreedInALaterRound = 0;
};

bool isDismissal(const CaseEvent& event) {
    return event.kind == CaseEvent::Withdrew && event.serial == 0;
}

/// Without the entries that were not counted.
CaseRecord agreedPartOf(const RoleView& roleView) {
    CaseRecord record(roleView);
    std::erase_if(record.steps, [](const CaseRecord::Step& step) { return !step.hasRound; });
    return record;
}

/// One case under a hostile network, and then under one that has healed.
class Run {
public:
    Run(SimulatedNetwork& network, const NaiveMatrix& naive, const FrozenWorkflow& workflow,
        const Edition& edition, std::uint64_t seed, Tally& tally)
        : network_(network), naive_(naive), edition_(edition), random_(seed), keeps_(seed % 2 == 0),
          tally_(tally) {
        for (std::size_t role = 0; role < naive.roles.size(); ++role) {
            placement_.push_back(role < 2 ? role : random_.below(network.size()));
        }
        std::swap(placement_[0], placement_[random_.below(placement_.size())]);
        network_.onSend = [this](const SimulatedNetwork::Packet& packet) { sent_.push_back(packet); };
        id_ = network_.start(workflow, placement_);
    }

    void play() {
        for (int step = 0; step < 90; ++step) {
            const auto someoneAnswers = [this] { answer(RoleId::at(random_.below(placement_.size()))); };
            tally_.crashes += network_.disturb(random_, someoneAnswers) ? 1 : 0;
        }
        require(network_.heal(), "the stations did not settle once the links had healed");
        for (int step = 0; sightOf({1}).summary().state == CaseState::Open; ++step) {
            require(step < 50, "the case does not finish");
            moveOn();
        }
        checkAgreement();
        checkSecrecy();
        network_.onSend = [](const auto&) {};
        ++tally_.runs;
    }

private:
    RoleView sightOf(RoleId role) { return must(network_.look(placement_[role.index()], id_, role)); }

    void answer(RoleId role) {
        const std::size_t station = placement_[role.index()];
        if (network_.isUp(station) && network_.look(station, id_, role)) {
            const std::string state = network_.store(station).state(People::systemUser(), id_).toStdString();
            std::string line = randomLine(naive_, state, random_, false, naive_.roles[role.index()]);
            line.insert(1, keeps_ ? R"("keep": true, )" : "");
            // A change of heart, which may race the last acceptance.
            if (say(role, line) && random_.below(5) == 0) {
                QJsonObject undo = QJsonDocument::fromJson(QByteArray::fromStdString(line)).object();
                undo["withdraw"] = undo.take("accept");
                undo.remove("values");
                say(role, QJsonDocument(undo).toJson().toStdString());
            }
        }
    }

    bool say(RoleId role, const std::string& line) {
        const RoleView roleView = sightOf(role);
        const Serial before = roleView.seat().serial();
        const std::size_t events = roleView.history().size();
        if (network_.say(placement_[role.index()], id_, line) != "ok") {
            return false;
        }
        // To withdraw an answer that is no vote takes no serial, though it may let the next become one.
        if (const RoleView after = sightOf(role);
            after.seat().serial() > before && !isDismissal(after.history().at(events))) {
            confirmed_[{role, before + 1}] =
                QJsonDocument::fromJson(QByteArray::fromStdString(line)).object();
        }
        return true;
    }

    /// Has everyone accept one step that is not done.
    void moveOn() {
        const RoleView roleView = sightOf({1});
        const CaseView view = roleView.view();
        const auto next =
            std::ranges::find(view.choices(), CaseView::Status::Open,
                              [&](const Choice* choice) { return view.statusOf(choice->action); });
        require(next != view.choices().end(), "an open case offers nothing");
        const RoleId by = (*next)->by;
        const std::string action = view.matrix()[(*next)->action].id;
        QJsonObject line{{"accept", q(action)},
                         {"by", q(view.matrix()[by])},
                         {"round", static_cast<qint64>(roleView.seat().round().number)}};
        for (const RoleId role : rolesUpTo(view.matrix().roleCount())) {
            line["role"] = q(view.matrix()[role]);
            for (const auto& entries : role == by ? naive_.entriesFor(std::stoul(action) - 1)
                                                  : std::vector<NaiveMatrix::Entries>(1)) {
                line["values"] = valuesJson(naive_, entries);
                if (say(role, QJsonDocument(line).toJson().toStdString())) {
                    break;
                }
            }
        }
        require(network_.settle(), "the stations did not settle");
    }

    void checkAgreement() {
        const RoleView first = sightOf({1});
        const CaseRecord expected = agreedPartOf(first);
        tally_.rounds += static_cast<int>(expected.steps.size());
        for (const RoleId role : rolesUpTo(edition_.matrix().roleCount())) {
            const RoleView roleView = sightOf(role);
            const CaseRecord record = agreedPartOf(roleView);
            require(record.summary.state == CaseState::Complete &&
                        record.steps.size() == expected.steps.size(),
                    "a station has not finished alike");
            for (std::size_t round = 0; round < record.steps.size(); ++round) {
                const CaseRecord::Step& step = record.steps[round];
                const Action& action = record.matrix()[step.action];
                require(step.action == expected.steps[round].action &&
                            step.stamp.role == expected.steps[round].stamp.role,
                        "stations disagree on a round");
                require(step.values.has_value() == action.readers.contains(role),
                        "a value is missing, or where it must not be");
                const QJsonObject entered =
                    confirmed_
                        .at({step.stamp.role,
                             sightOf(step.stamp.role).agreementOf(step.round)->serial})["values"]
                        .toObject();
                for (std::size_t field = 0; step.values && field < action.fields.size(); ++field) {
                    require(q(plainText((*step.values)[field])) ==
                                entered[q(action.fields[field].name)].toString(),
                            "a value is not the one that was accepted");
                }
            }
            checkNothingLost(roleView, record);
            if (keeps_) {
                checkNoStepVanished(roleView, record);
            }
        }
    }

    void checkNothingLost(const RoleView& roleView, const CaseRecord& record) {
        std::multiset<Serial> kept;
        for (const CaseEvent& event : record.history) {
            if (event.kind <= CaseEvent::Rejected && event.stamp.role == roleView.role() &&
                !isDismissal(event)) {
                kept.insert(event.serial);
                const CaseEvent* agreed = roleView.agreementOf(event.round);
                tally_.withdrawalsTooLate +=
                    event.kind == CaseEvent::Withdrew && agreed->choice == event.choice &&
                    agreed->stamp.role == roleView.role() && agreed->serial < event.serial;
            }
        }
        std::multiset<Serial> given;
        for (const auto& [vote, line] : confirmed_) {
            if (vote.first == roleView.role()) {
                given.insert(vote.second);
            }
        }
        require(kept == given, "a confirmed decision is lost, or there twice");
    }

    /// A role's last word on a step of its own, if it was to keep an acceptance, is in the record or is put
    /// before it.
    void checkNoStepVanished(const RoleView& roleView, const CaseRecord& record) {
        std::map<const Choice*, const CaseEvent*> last;
        std::map<Serial, Round> agreed;
        for (const CaseEvent& event : record.history) {
            if (event.choice && event.choice->by == roleView.role() && event.stamp.role == roleView.role()) {
                if (event.kind == CaseEvent::Agreed) {
                    agreed[event.serial] = event.round;
                } else {
                    last[event.choice] = &event;
                }
            }
        }
        const auto lapses = roleView.lapses();
        for (const auto& entry : last) {
            const CaseEvent& answer = *entry.second;
            if ((answer.kind != CaseEvent::Accepted && !answer.isLate) ||
                confirmed_.at({roleView.role(), answer.serial})["keep"] != true) {
                continue;
            }
            const bool isTold = std::ranges::any_of(
                lapses, [&](const auto& lapse) { return lapse.answer.serial == answer.serial; });
            require(agreed.contains(answer.serial) != isTold,
                    "a step has vanished, or is both agreed and lapsed");
            tally_.agreedInALaterRound += !isTold && agreed.at(answer.serial) > answer.round ? 1 : 0;
        }
    }

    bool isReadAt(std::size_t station, ActionId action) const {
        const auto& access = naive_.actions[std::stoul(edition_.matrix()[action].id) - 1].access;
        return std::ranges::any_of(rolesUpTo(edition_.matrix().roleCount()), [&](RoleId role) {
            return placement_[role.index()] == station && access[role.index()] != 'N';
        });
    }

    /// Opens every letter that was sent, as its recipient could.
    void checkSecrecy() {
        const RoleView first = sightOf({1});
        const CaseRecord record = agreedPartOf(first);
        const Plan& plan = first.edition().workflow.plan();
        for (const SimulatedNetwork::Packet& packet : sent_) {
            const Envelope envelope = network_.read(packet);
            if (!envelope.letter || envelope.caseId != id_ ||
                (packet.from == 0 && envelope.letter->number == 1)) {
                continue;
            }
            const Letter letter = must(readLetter(envelope.letter->body, edition_));
            if (const auto* loss = std::get_if<Amendment>(&letter.content)) {
                require(loss->values.has_value() == isReadAt(packet.to, loss->action),
                        "the values of a lost entry are missing, or where they must not be");
                continue;
            }
            std::map<std::pair<RoleId, Round>, int> dataSoFar;
            for (const Message& message : std::get<CaseEntry::Received>(letter.content).messages) {
                require((message.to ? placement_[message.to.index()] : 0) == packet.to,
                        "a message went to the wrong station");
                const auto mayRead = [&](ActionId action) {
                    return message.to && naive_.actions[std::stoul(edition_.matrix()[action].id) - 1]
                                                 .access[message.to.index()] != 'N';
                };
                if (const auto* reason = message.as<Message::Reason>()) {
                    require(mayRead(edition_.workflow.vocabulary->find(reason->label)->action),
                            "a reason reached a role with N");
                } else if (const auto* data = message.as<Message::Data>()) {
                    const CaseRecord::Step& step =
                        record.steps.at(static_cast<std::size_t>(message.round.number - 1));
                    if (!mayRead(step.action)) {
                        const Values parts =
                            data->value.is<Values>() ? data->value.get<Values>() : Values{data->value};
                        require(++dataSoFar[{message.to, message.round}] == 1 &&
                                    parts.size() == plan[step.choice->label].messages.facts.size() &&
                                    std::ranges::all_of(parts, &Value::is<bool>),
                                "a role with N got more than the bits of conditions");
                        ++tally_.withheld;
                    }
                }
            }
        }
    }

    SimulatedNetwork& network_;
    const NaiveMatrix& naive_;
    const Edition& edition_;
    Random random_;
    bool keeps_;
    Tally& tally_;
    std::vector<std::size_t> placement_;
    std::string id_;
    std::vector<SimulatedNetwork::Packet> sent_;
    std::map<std::pair<RoleId, Serial>, QJsonObject> confirmed_;
};

class SimulationTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void stationsAgreeThroughLossRepeatsReorderingDelaysAndCrashes() {
        const int wanted = std::max(300, qEnvironmentVariableIntValue("PLENUM_SIMULATIONS"));
        Tally tally;
        VERIFY_PROPERTY(wanted / 5, [&] {
            const NaiveMatrix naive = NaiveMatrix::random(NaiveMatrix::All, 4);
            describe(naive.csv());
            const Document document = examineDraft(readCsv(naive.csv()).draft.value(), "random.csv");
            if (!document.isSound() || !document.canAlwaysFinish || naive.roles.size() < 2 ||
                tally.runs > wanted) {
                return;
            }
            const FrozenWorkflow workflow = frozenDespiteHazards(document);
            const auto edition = must(Edition::thaw(workflow));
            SimulatedNetwork network(3);
            // A station would refuse it in an invitation.
            if (!document.isPublishable()) {
                network.handOut(workflow);
            }
            for (std::uint64_t seed = below(1'000'000), count = 0; count < 16; ++count) {
                Run(network, naive, workflow, *edition, seed + count, tally).play();
            }
        });
        qInfo() << tally.runs << "runs," << tally.rounds << "rounds," << tally.crashes << "crashes,"
                << tally.withdrawalsTooLate << "withdrawals too late," << tally.withheld
                << "messages to roles with N," << tally.agreedInALaterRound
                << "steps agreed in a later round";
        QVERIFY(tally.runs > wanted && tally.crashes > wanted / 2 && tally.withdrawalsTooLate > wanted / 40 &&
                tally.withheld > wanted / 40 && tally.agreedInALaterRound > wanted / 100);
    }
};

} // namespace

QTEST_GUILESS_MAIN(SimulationTest)
#include "simulation_test.moc"
