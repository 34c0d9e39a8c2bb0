#include "ui/rehearse/program_chart.hpp"

#include "ui/widgets/text.hpp"

#include <QCoreApplication>
#include <QRegularExpression>

namespace plenum::ui {

RoleNames::RoleNames(const std::string& source) {
    static const QRegularExpression comment(R"(//.*\bRoles(?: on (\w+))?: ([^.\n]*))");
    static const QRegularExpression role(R"((\d+) ([^,]+))");
    for (const auto& line : comment.globalMatch(qt(source))) {
        for (const auto& entry : role.globalMatch(line.captured(2))) {
            const QString name = entry.captured(2).trimmed();
            byChannel_[line.captured(1)][entry.captured(1).toInt()] = name.left(1).toUpper() + name.mid(1);
        }
    }
}

QStringList RoleNames::of(const Session& session) const {
    const auto known = byChannel_.value(qt(session.channel.text()), byChannel_.value({}));
    QStringList names;
    for (const Seat& seat : session.seats) {
        names.push_back(known.value(
            seat.role().number, QCoreApplication::translate("RoleNames", "Role %1").arg(seat.role().number)));
    }
    return names;
}

void ProgramChart::linked(const std::shared_ptr<Session>& session) {
    constexpr qsizetype mostLanes = 24;
    if (chart_.lanes.size() >= mostLanes) {
        return;
    }
    firstLanes_[session->number] = static_cast<int>(chart_.lanes.size());
    for (const QString& name : names_.of(*session)) {
        chart_.lanes.push_back(
            session->number == 1 ? name : QString("%1 (%2)").arg(name, QString::number(session->number)));
    }
}

void ProgramChart::sent(const Session& session, const Message& message) {
    constexpr qsizetype mostRows = 5000;
    if (!firstLanes_.contains(session.number) || chart_.rows.size() >= mostRows) {
        return;
    }
    const auto lane = [first = firstLanes_[session.number]](RoleId role) { return first + role.number - 1; };
    if (const auto* data = message.as<Message::Data>()) {
        chart_.rows.push_back({data->label ? SequenceChart::Row::Control : SequenceChart::Row::Data,
                               lane(message.from),
                               {lane(message.to ? message.to : message.from)},
                               qt(data->label ? data->label.text().substr(1) : literalText(data->value))});
    } else if (const auto* agreed = message.as<Message::Announcement>(); agreed && message.to == RoleId{1}) {
        chart_.rows.push_back({SequenceChart::Row::Band,
                               lane({1}),
                               {lane(session.seats.back().role())},
                               QCoreApplication::translate("ProgramChart", "all agree on %1")
                                   .arg(qt(agreed->label.text().substr(1)))});
    }
}

} // namespace plenum::ui
