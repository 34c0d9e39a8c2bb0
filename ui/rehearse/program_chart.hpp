#pragma once

#include "core/session/interpreter.hpp"
#include "ui/diagram/sequence_chart.hpp"

#include <QHash>

namespace plenum::ui {

/// The names of a program's roles, from comments such as `// Roles: 1 patient, 2 doctor.` or, for
/// one channel, `// Roles on lab: 1 ward, 2 laboratory.`
class RoleNames {
public:
    explicit RoleNames(const std::string& source);

    QStringList of(const Session& session) const;

private:
    QHash<QString, QHash<int, QString>> byChannel_;
};

/// Draws what a running program does. Sessions get lanes as they link, for as long as there is room.
class ProgramChart : public Observer {
public:
    explicit ProgramChart(const std::string& source) : names_(source) {}

    const SequenceChart& chart() const { return chart_; }
    const RoleNames& roleNames() const { return names_; }

    void linked(const std::shared_ptr<Session>& session) override;
    void sent(const Session& session, const Message& message) override;
    void shown(const Session& /*session*/, RoleId /*role*/, const std::string& /*caption*/,
               const Value& /*value*/) override {}

private:
    RoleNames names_;
    SequenceChart chart_;
    QHash<std::size_t, int> firstLanes_;
};

} // namespace plenum::ui
